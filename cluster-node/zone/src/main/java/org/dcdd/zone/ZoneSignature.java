package org.dcdd.zone;

/**
 * A 64-bit filter for {@link LuBounds#subsumes}: a zone that misses a bit that another requires neither subsumes nor
 * includes it. A bit stands for some pairs of clocks, and says that in one pair the first can exceed the second.
 */
public final class ZoneSignature {
    /** The clocks that have a U. */
    private final int[] columns;

    /** For each of those clocks, its cell in row 0, or the least int if the clock is above its U. */
    private final int[] lowerBounds;

    private long missingBits;
    private long requiredBits;

    public ZoneSignature(int dimension) {
        columns = new int[dimension];
        lowerBounds = new int[dimension];
    }

    /** Computes the signature of a zone. Only signatures under the same bounds can be compared. */
    public void set(Dbm zone, LuBounds bounds) {
        int count = findColumns(zone, bounds);
        int[] cells = zone.cells;
        long present = 0;
        long required = 0;
        int bit = 0;
        for (int row = 0; row < zone.dimension; row++) {
            if (bounds.lower[row] == LuBounds.NONE) {
                continue;
            }
            // The loosest bound under which a clock is never ahead of another. Clock 0 counts as ahead when equal.
            int behind = row == 0 ? Bounds.lessThan(0) : Bounds.ZERO;
            int behindAndLow = Bounds.sum(behind, Bounds.lessThan(-bounds.lower[row]));
            for (int index = 0; index < count; index++) {
                if (columns[index] != row) {
                    long ahead = isLess(behind, cells[row * zone.dimension + columns[index]]);
                    present |= ahead << bit;
                    required |= (ahead & isLess(behindAndLow, lowerBounds[index])) << bit++;
                }
            }
        }
        missingBits = ~present;
        requiredBits = required;
    }

    private int findColumns(Dbm zone, LuBounds bounds) {
        int count = 0;
        for (int clock = 0; clock < zone.dimension; clock++) {
            if (bounds.upper[clock] != LuBounds.NONE) {
                lowerBounds[count] =
                        LuBounds.exceeds(zone, clock, bounds.upper[clock]) ? Integer.MIN_VALUE : zone.cells[clock];
                columns[count++] = clock;
            }
        }
        return count;
    }

    /** Returns 1 or 0 without a branch, which would be mispredicted half of the time. */
    private static long isLess(int first, int second) {
        return ((long) first - second) >>> (Long.SIZE - 1);
    }

    public long missingBits() {
        return missingBits;
    }

    public long requiredBits() {
        return requiredBits;
    }
}
