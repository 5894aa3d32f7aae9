package org.dcdd.zone;

/** Computes convex hulls of two zones, and cheap filters for inclusion tests. Nothing here allocates. */
public final class Hulls {
    private Hulls() {}

    /** Hashes the zone's loose cells into 64 bits. A zone's mask has all the bits of any zone that it includes. */
    public static long inclusionMask(Dbm zone) {
        long bits = 0;
        for (int cell = 0; cell < zone.cells.length; cell++) {
            int tight = cell < zone.dimension ? Bounds.ZERO - 1 : Bounds.ZERO;
            bits |= (((long) tight - zone.cells[cell]) >>> (Long.SIZE - 1)) << cell;
        }
        return bits;
    }

    /** Counts the cells that restrict the zone. The count is at most that of any zone that it includes. */
    public static int boundCount(Dbm zone) {
        int count = 0;
        for (int cell = 0; cell < zone.cells.length; cell++) {
            count += zone.cells[cell] < (cell < zone.dimension ? Bounds.ZERO : Bounds.INFINITY) ? 1 : 0;
        }
        return count;
    }

    /** Replaces the first zone by the least zone that includes both. */
    public static void growToHull(Dbm zone, Dbm other) {
        for (int cell = 0; cell < zone.cells.length; cell++) {
            zone.cells[cell] = Math.max(zone.cells[cell], other.cells[cell]);
        }
    }

    /** Whether the union equals the hull, which is so unless a valuation of the hull violates a bound of each. */
    public static boolean isUnionConvex(Dbm one, Dbm other) {

        for (int left = 0; left < one.dimension; left++) {
            for (int right = 0; right < one.dimension; right++) {
                if (one.bound(left, right) < other.bound(left, right) && hullViolatesBoth(one, other, left, right)) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Whether a valuation of the hull violates both this bound of the first zone and some bound of the second. The hull
     * is closed and admits each violation alone, so only the cycle through both can be negative.
     */
    private static boolean hullViolatesBoth(Dbm one, Dbm other, int left, int right) {
        int violation = Bounds.complement(one.bound(left, right));
        for (int from = 0; from < one.dimension; from++) {
            int back = Math.max(one.bound(from, right), other.bound(from, right));
            for (int to = 0; to < one.dimension; to++) {
                if (other.bound(from, to) < one.bound(from, to)) {
                    int onward = Math.max(one.bound(left, to), other.bound(left, to));
                    if (back == Bounds.INFINITY
                            || onward == Bounds.INFINITY
                            || sum(sum(violation, onward), sum(Bounds.complement(other.bound(from, to)), back))
                                    >= Bounds.ZERO) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static long sum(long first, long second) {
        return first + second - ((first | second) & 1);
    }
}
