package org.dcdd.zone;

import java.util.Arrays;

/** Permutes the clocks of zones, for symmetry reduction. Clock c becomes {@code images[c]}. Clock 0 moves only in a local zone. */
public final class ClockPermutation {
    private ClockPermutation() {}

    /** Writes the permuted source to the target, which must be a different matrix. */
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

    /** Whether the permutation preserves every bound in the clock's row and column. */
    public static boolean preservesBoundsOf(int clock, int[] images, Dbm zone) {
        for (int other = 0; other < zone.dimension; other++) {
            if (zone.bound(clock, other) != zone.bound(images[clock], images[other])
                    || zone.bound(other, clock) != zone.bound(images[other], images[clock])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Gives each clock a sort key: the sum of its row minus that of its column. The key does not depend on how clocks
     * are numbered, and a clock that is ahead of another throughout the zone gets a key at least as large.
     */
    public static void computeWeights(Dbm zone, long[] weights) {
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
