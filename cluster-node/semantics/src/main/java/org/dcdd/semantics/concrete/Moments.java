package org.dcdd.semantics.concrete;

import org.dcdd.api.time.Fraction;

/**
 * Encodes the points in time during a delay as numbers. Time counts in <em>ticks</em>. The moment {@code 2t} is the
 * tick t, and {@code 2t + 1} stands for all times between that tick and the next. So any interval, open or closed, is a
 * range of moments.
 */
public final class Moments {
    public static final long TICKS_PER_UNIT = 1 << 20;

    /** The last moment of a delay that nothing bounds. */
    public static final long FOREVER = 1L << 61;

    /** Stands for a moment or a number of ticks that does not exist. */
    public static final long NONE = -1;

    private Moments() {}

    public static Fraction toFraction(long ticks) {
        return Fraction.of(ticks, TICKS_PER_UNIT);
    }

    /**
     * A tick at the start of a range of moments, or {@link #NONE} if the range holds none.
     *
     * @param margin how far to step inside an open end at most
     */
    public static long earliestTick(long first, long last, long margin) {
        long tick = first / 2 + (first % 2 == 0 ? 0 : step(first, last, margin));
        return 2 * tick <= last ? tick : NONE;
    }

    /** As {@link #earliestTick}, at the end of the range. */
    public static long latestTick(long first, long last, long margin) {
        long tick = (last + 1) / 2 - (last % 2 == 0 ? 0 : step(first, last, margin));
        return 2 * tick >= first ? tick : NONE;
    }

    /** A power of two keeps the fractions in traces short. */
    private static long step(long first, long last, long margin) {
        return Math.max(1, Math.min(margin, Long.highestOneBit((last - first + 2) / 4)));
    }
}
