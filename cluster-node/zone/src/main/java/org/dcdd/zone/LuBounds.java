package org.dcdd.zone;

import java.util.Arrays;

/**
 * For each clock, the largest constant that may still bound it from below (L) and from above (U).
 *
 * <p>A valuation <em>simulates</em> another if each clock that is smaller in it is above L, and each that is larger was
 * already above U. It then passes every guard that the other passes, provided that no guard compares two clocks. That
 * preserves reachability, and nothing else.
 */
public final class LuBounds {
    /** The clock is never compared in this direction. Every clock value is above it. */
    public static final int NONE = -1;

    final int[] lower;
    final int[] upper;

    /** Bounds under which no clock matters. */
    public LuBounds(int dimension) {
        lower = new int[dimension];
        upper = new int[dimension];
        Arrays.fill(lower, 1, dimension, NONE);
        Arrays.fill(upper, 1, dimension, NONE);
    }

    public int lower(int clock) {
        return lower[clock];
    }

    public int upper(int clock) {
        return upper[clock];
    }

    public void set(LuBounds other) {
        System.arraycopy(other.lower, 0, lower, 0, lower.length);
        System.arraycopy(other.upper, 0, upper, 0, upper.length);
    }

    /** Raises a clock's bounds to at least these, and tells whether one grew. */
    public boolean raise(int clock, int newLower, int newUpper) {
        boolean grows = newLower > lower[clock] || newUpper > upper[clock];
        lower[clock] = Math.max(lower[clock], newLower);
        upper[clock] = Math.max(upper[clock], newUpper);
        return grows;
    }

    /**
     * Whether each valuation of {@code small} is simulated by one of {@code large}. This is the aLU test of Herbreteau,
     * Srivathsan and Walukiewicz: if it fails, it fails on some pair of clocks.
     */
    public boolean subsumes(Dbm large, Dbm small) {
        for (int row = 0; row < lower.length; row++) {
            if (!subsumesInRow(large, small, row)) {
                return false;
            }
        }
        return true;
    }

    /** It reads only this row of the two zones, and row 0. */
    boolean subsumesInRow(Dbm large, Dbm small, int row) {
        for (int column = 0; lower[row] != NONE && column < upper.length; column++) {
            if (isTooTight(large.bound(row, column), small, row, column)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a zone with this bound on a pair of clocks fails to simulate some valuation of {@code small}. */
    private boolean isTooTight(int bound, Dbm small, int row, int column) {
        return bound < small.bound(row, column)
                && !exceeds(small, column, upper[column])
                && Bounds.sum(bound, Bounds.lessThan(-lower[row])) < small.bound(0, column);
    }

    /**
     * One half of a quick test: a zone that lacks a bit which another {@link #demands} neither subsumes nor includes it. A
     * bit stands for some pairs of clocks, and says that one of each pair can be ahead of the other.
     */
    public long lacks(Dbm zone) {
        long has = 0;
        int bit = 0;
        for (int row = 0; row < lower.length; row++) {
            for (int column = 0; lower[row] != NONE && column < upper.length; column++) {
                if (column != row && upper[column] != NONE) {
                    has |= (zone.bound(row, column) > behind(row) ? 1L : 0L) << bit++;
                }
            }
        }
        return ~has;
    }

    public long demands(Dbm zone) {
        long demands = 0;
        int bit = 0;
        for (int row = 0; row < lower.length; row++) {
            for (int column = 0; lower[row] != NONE && column < upper.length; column++) {
                if (column != row && upper[column] != NONE) {
                    demands |= (isTooTight(behind(row), zone, row, column) ? 1L : 0L) << bit++;
                }
            }
        }
        return demands;
    }

    /** The loosest bound under which a clock is never ahead of another. Clock 0 counts as ahead when it is level. */
    private static int behind(int row) {
        return row == 0 ? Bounds.lessThan(0) : Bounds.ZERO;
    }

    /** Whether the clock is above the constant throughout the zone. */
    static boolean exceeds(Dbm zone, int clock, int constant) {
        return zone.cells[clock] < Bounds.atMost(-constant);
    }
}
