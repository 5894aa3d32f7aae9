package org.dcdd.zone;

import java.util.Arrays;

/**
 * For each clock, the largest constant that may still bound it from below (L) and from above (U).
 *
 * <p>A valuation v <em>simulates</em> w if each clock that is smaller in v is above L in v, and each that is larger in
 * v is above U in w. Then v passes every guard that w passes, provided that no guard compares two clocks. Simulation
 * preserves reachability, and nothing else.
 */
public final class LuBounds {
    /** The L or U of a clock that is never compared in that direction. Every clock value is above it. */
    public static final int NONE = -1;

    final int[] lower;
    final int[] upper;

    /** Starts with {@link #NONE} for every clock. */
    public LuBounds(int dimension) {
        lower = new int[dimension];
        upper = new int[dimension];
        Arrays.fill(lower, 1, dimension, NONE);
        Arrays.fill(upper, 1, dimension, NONE);
    }

    /** The number of clocks other than clock 0, whose bounds are always 0. */
    public int clockCount() {
        return lower.length - 1;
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

    public void set(int clock, int newLower, int newUpper) {
        lower[clock] = newLower;
        upper[clock] = newUpper;
    }

    /** Raises a clock's bounds to at least these, and returns whether either grew. */
    public boolean raise(int clock, int newLower, int newUpper) {
        boolean grows = newLower > lower[clock] || newUpper > upper[clock];
        lower[clock] = Math.max(lower[clock], newLower);
        upper[clock] = Math.max(upper[clock], newUpper);
        return grows;
    }

    /**
     * Whether each valuation of {@code small} is simulated by one of {@code large}. This is the aLU test of Herbreteau,
     * Srivathsan and Walukiewicz, which needs to look only at pairs of clocks.
     */
    public boolean subsumes(Dbm large, Dbm small) {
        for (int row = 0; row < lower.length; row++) {
            if (!subsumesInRow(large, small, row)) {
                return false;
            }
        }
        return true;
    }

    /** One row's share of {@link #subsumes}. Reads only this row and row 0 of the two zones. */
    boolean subsumesInRow(Dbm large, Dbm small, int row) {
        if (lower[row] == NONE) {
            return true;
        }
        int[] larger = large.cells;
        int[] smaller = small.cells;
        int aboveLower = Bounds.lessThan(-lower[row]);
        for (int column = 0, cell = row * upper.length; column < upper.length; column++, cell++) {
            if (larger[cell] < smaller[cell]
                    && !exceeds(small, column, upper[column])
                    && Bounds.sum(larger[cell], aboveLower) < smaller[column]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the clock is above the constant throughout the zone. */
    static boolean exceeds(Dbm zone, int clock, int constant) {
        return zone.cells[clock] < Bounds.atMost(-constant);
    }
}
