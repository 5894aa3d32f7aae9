package org.dcdd.zone;

import java.util.Arrays;

/** What symmetry needs of zones: other numbers for their clocks. A renumbering gives each clock its new one, and 0 keeps its own. */
public final class ClockPermutation {
    private ClockPermutation() {}

    /** The target must be another matrix than the source. */
    public static void apply(int[] images, Dbm source, Dbm target) {
        int dimension = source.dimension;
        for (int row = 0; row < dimension; row++) {
            int from = row * dimension;
            int to = images[row] * dimension;
            for (int column = 0; column < dimension; column++) {
                target.cells[to + images[column]] = source.cells[from + column];
            }
        }
    }

    public static Constraints apply(int[] images, Constraints source) {
        Constraints target = new Constraints();
        for (int at = 0; at < source.size(); at++) {
            target.add(images[source.left(at)], images[source.right(at)], source.bound(at));
        }
        return target;
    }

    /** Whether a renumbering keeps all the bounds in which one clock has a part. */
    public static boolean keepsBoundsOf(int clock, int[] images, Dbm zone) {
        for (int other = 0; other < zone.dimension; other++) {
            if (zone.bound(clock, other) != zone.bound(images[clock], images[other])
                    || zone.bound(other, clock) != zone.bound(images[other], images[clock])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Gives each clock the sum of its row less that of its column. No renumbering changes that, and a clock that is ahead
     * of another throughout the zone gets no less than that one.
     */
    public static void weigh(Dbm zone, long[] weights) {
        int dimension = zone.dimension;
        Arrays.fill(weights, 0);
        for (int row = 0; row < dimension; row++) {
            long sum = 0;
            for (int column = 0; column < dimension; column++) {
                int bound = zone.cells[row * dimension + column];
                sum += bound;
                weights[column] -= bound;
            }
            weights[row] += sum;
        }
    }
}
