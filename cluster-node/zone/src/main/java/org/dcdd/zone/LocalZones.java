package org.dcdd.zone;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Operations on <em>local zones</em>, in which each group of processes has a clock 0 of its own, its <em>reference
 * clock</em>. The value of a clock for a group is its difference from that reference. The first reference has the index
 * 0, and the others follow the ordinary clocks. Instances have scratch space, and serve one thread.
 */
public final class LocalZones {
    private final int clocks;
    private final int dimension;
    private final int[] allReferences;

    // The bounds from and to the reference clocks that are being equated.
    private final int[] from;
    private final int[] to;

    /** @param clocks the dimension of an ordinary zone */
    public LocalZones(int clocks, int groups) {
        this.clocks = clocks;
        dimension = clocks + groups - 1;
        allReferences = IntStream.range(0, groups).map(this::referenceOf).toArray();
        from = new int[dimension];
        to = new int[dimension];
    }

    public int dimension() {
        return dimension;
    }

    public int referenceOf(int group) {
        return group == 0 ? 0 : clocks + group - 1;
    }

    /** Makes some reference clocks equal. Returns false and changes nothing if they cannot be. */
    public boolean equate(Dbm zone, int[] references, int count) {
        if (count > 1 && !merge(zone, references, count, dimension)) {
            return false;
        } else if (count > 1) {
            closeThroughMerged(zone, zone);
        }
        return true;
    }

    /** Sets an ordinary zone to the valuations in which all reference clocks are equal, unless there are none. */
    public boolean synchronise(Dbm local, Dbm target) {
        if (!merge(local, allReferences, allReferences.length, clocks)) {
            return false;
        }
        closeThroughMerged(local, target);
        return true;
    }

    /** Merges the references into one vertex of the constraint graph, and finds its edges to the first clocks. */
    private boolean merge(Dbm zone, int[] references, int count, int width) {
        int[] cells = zone.cells;
        for (int one = 0; one < count; one++) {
            int row = references[one] * dimension;
            for (int other = 0; other < count; other++) {
                if (cells[row + references[other]] < Bounds.ZERO) {
                    return false;
                }
            }
        }
        Arrays.fill(from, 0, width, Bounds.INFINITY);
        Arrays.fill(to, 0, width, Bounds.INFINITY);
        for (int one = 0; one < count; one++) {
            int reference = references[one];
            for (int clock = 0; clock < width; clock++) {
                from[clock] = Math.min(from[clock], cells[reference * dimension + clock]);
                to[clock] = Math.min(to[clock], cells[clock * dimension + reference]);
            }
        }
        return true;
    }

    /** The source is closed, so a shortest path visits the merged vertex at most once. */
    private void closeThroughMerged(Dbm source, Dbm target) {
        int width = target.dimension;
        int[] cells = target.cells;
        for (int row = 0; row < width; row++) {
            System.arraycopy(source.cells, row * dimension, cells, row * width, width);
            int toMerged = to[row];
            for (int column = 0, cell = row * width; toMerged != Bounds.INFINITY && column < width; column++, cell++) {
                if (from[column] != Bounds.INFINITY && Bounds.sum(toMerged, from[column]) < cells[cell]) {
                    cells[cell] = Bounds.checked(Bounds.sum(toMerged, from[column]));
                }
            }
        }
    }

    /** Adds constraints in which clock 0 stands for a reference clock. Returns false if they contradict the zone. */
    public static boolean constrain(Dbm zone, int reference, Constraints constraints) {
        for (int at = 0; at < constraints.size(); at++) {
            int left = constraints.left(at);
            int right = constraints.right(at);
            if (!zone.constrain(left == 0 ? reference : left, right == 0 ? reference : right, constraints.bound(at))) {
                return false;
            }
        }
        return true;
    }

    /** Lets time pass for one reference clock, within an invariant that the zone satisfies already. */
    public static void delay(Dbm zone, int reference, Constraints invariant) {
        for (int clock = 0; clock < zone.dimension; clock++) {
            if (clock != reference) {
                zone.cells[clock * zone.dimension + reference] = zone.impliedUpperBound(clock, invariant);
            }
        }
    }
}
