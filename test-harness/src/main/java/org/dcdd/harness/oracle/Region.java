package org.dcdd.harness.oracle;

import java.util.Arrays;

/**
 * One of Alur and Dill's regions. Values are doubled: 2n is the integer n, and 2n + 1 anything between n and n + 1.
 * Each operation gives the same result for all valuations of the region, or else throws {@link Undetermined}. So a path
 * through regions is a real run, also with stopwatches.
 */
final class Region {
    /** Stands for no clock. */
    static final int NONE = -1;

    /** Differences are exact up to this constant. */
    static final int LARGEST_DIFFERENCE = 3;

    private static final int DIFFERENCE_CUT_OFF = 2 * LARGEST_DIFFERENCE + 1;
    private static final int UNKNOWN = Integer.MIN_VALUE;

    /** The value that stands for everything above the ceiling. */
    private final int aboveCeiling;

    private final int[] values;

    /** The order of the fractional parts, from 1; 0 for a clock at an integer or above the ceiling. */
    private final int[] ranks;

    /**
     * The difference of each ordered pair of clocks, cut off at {@link #DIFFERENCE_CUT_OFF}; empty if they are not
     * tracked.
     */
    private final int[] differences;

    private Region(int aboveCeiling, int[] values, int[] ranks, int[] differences) {
        this.aboveCeiling = aboveCeiling;
        this.values = values;
        this.ranks = ranks;
        this.differences = differences;
    }

    static Region zero(int clocks, int ceiling, boolean tracksDifferences) {
        return new Region(
                2 * ceiling + 1, new int[clocks], new int[clocks], new int[tracksDifferences ? clocks * clocks : 0]);
    }

    int valueOf(int clock) {
        return values[clock];
    }

    boolean isAboveCeiling(int clock) {
        return values[clock] == aboveCeiling;
    }

    /** The sign of {@code plus - minus - constant}. */
    int compare(int plus, int minus, int constant) {
        if (plus == minus) {
            return -Integer.signum(constant);
        } else if (plus == NONE) {
            return -compare(minus, NONE, -constant);
        }
        int value = minus == NONE ? values[plus] : difference(plus, minus);
        int cutOff = minus == NONE ? aboveCeiling : DIFFERENCE_CUT_OFF;
        int sign = Long.signum(value - 2L * constant);
        if (value == UNKNOWN || (Math.abs(value) == cutOff && sign != Integer.signum(value))) {
            throw new Undetermined("a comparison beyond the ceiling");
        }
        return sign;
    }

    private int difference(int plus, int minus) {
        if (!isAboveCeiling(plus) && !isAboveCeiling(minus)) {
            return fromValues(plus, minus);
        }
        return differences.length == 0 ? UNKNOWN : differences[plus * values.length + minus];
    }

    private int fromValues(int plus, int minus) {
        return cutOff(2 * (values[plus] / 2 - values[minus] / 2) + Integer.signum(ranks[plus] - ranks[minus]));
    }

    private static int cutOff(int difference) {
        return Math.max(-DIFFERENCE_CUT_OFF, Math.min(DIFFERENCE_CUT_OFF, difference));
    }

    /**
     * The region that time leads into next, which is this one if every running clock is above the ceiling.
     *
     * @param stopped has a bit for each clock that stands still
     */
    Region later(int stopped) {
        int runningRanks = 0;
        int stoppedRanks = 1;
        for (int clock = 0; clock < values.length; clock++) {
            if (!runs(clock, stopped)) {
                stoppedRanks |= 1 << ranks[clock];
            } else if (!isAboveCeiling(clock)) {
                runningRanks |= 1 << ranks[clock];
            }
        }
        Region next = copy();
        if ((runningRanks & stoppedRanks) != 0) {
            next.leaveBoundaries(stopped);
        } else if (runningRanks != 0) {
            int nextInteger = Integer.highestOneBit(runningRanks | stoppedRanks) << 1;
            int belowBoundary = runningRanks & ((stoppedRanks | nextInteger) >> 1);
            if (Integer.bitCount(belowBoundary) > 1) {
                throw new Undetermined("which running clock is the first to meet an integer or a stopped clock");
            }
            next.reachBoundary(Integer.numberOfTrailingZeros(belowBoundary), belowBoundary << 1 == nextInteger);
        }
        for (int plus = 0; stopped != 0 && plus < values.length; plus++) {
            for (int minus = 0; runs(plus, stopped) && minus < values.length; minus++) {
                if (!runs(minus, stopped) && difference(plus, minus) != DIFFERENCE_CUT_OFF) {
                    next.setDifference(plus, minus, next.differenceIfCertain(plus, minus));
                }
            }
        }
        return next.normalised();
    }

    private static boolean runs(int clock, int stopped) {
        return (stopped & 1 << clock) == 0;
    }

    private void leaveBoundaries(int stopped) {
        for (int clock = 0; clock < values.length; clock++) {
            values[clock] |= runs(clock, stopped) ? 1 : 0;
            ranks[clock] = 2 * ranks[clock] + (runs(clock, stopped) ? 1 : 0);
        }
    }

    private void reachBoundary(int rank, boolean isInteger) {
        for (int clock = 0; clock < values.length; clock++) {
            if (ranks[clock] == rank) {
                values[clock] += isInteger ? 1 : 0;
                ranks[clock] = isInteger ? 0 : rank + 1;
            }
        }
    }

    /** The difference, from the two values alone. With one above the ceiling, it is known only if it is cut off. */
    private int differenceIfCertain(int plus, int minus) {
        if (isAboveCeiling(plus) == isAboveCeiling(minus)) {
            return isAboveCeiling(plus) ? UNKNOWN : fromValues(plus, minus);
        }
        int least = values[plus] - values[minus];
        return Math.abs(least) >= DIFFERENCE_CUT_OFF ? cutOff(least) : UNKNOWN;
    }

    /** {@code clock = source + offset}. */
    Region assign(int clock, int source, int offset) {
        if (offset < 0) {
            throw source == NONE
                    ? new ModelError("a negative clock")
                    : new Undetermined("a copy with a negative offset");
        }
        Region next = copy();
        next.values[clock] = (int) Math.min(aboveCeiling, (source == NONE ? 0 : values[source]) + 2L * offset);
        next.ranks[clock] = source == NONE ? 0 : ranks[source];
        for (int other = 0; other < values.length; other++) {
            if (other != clock) {
                int before = source == NONE ? UNKNOWN : source == other ? 0 : difference(source, other);
                boolean known = before != UNKNOWN && (offset == 0 || before != -DIFFERENCE_CUT_OFF);
                next.setDifference(
                        clock, other, known ? cutOff(before + 2 * offset) : next.differenceIfCertain(clock, other));
            }
        }
        return next.normalised();
    }

    private void setDifference(int plus, int minus, int difference) {
        if (differences.length > 0) {
            differences[plus * values.length + minus] = difference;
            differences[minus * values.length + plus] = difference == UNKNOWN ? UNKNOWN : -difference;
        }
    }

    private Region copy() {
        return new Region(aboveCeiling, values.clone(), ranks.clone(), differences.clone());
    }

    /** Numbers the ranks without gaps. */
    private Region normalised() {
        int used = 1;
        for (int clock = 0; clock < values.length; clock++) {
            ranks[clock] = isAboveCeiling(clock) ? 0 : ranks[clock];
            used |= 1 << ranks[clock];
        }
        for (int clock = 0; clock < values.length; clock++) {
            ranks[clock] = Integer.bitCount(used & ((1 << ranks[clock]) - 1));
        }
        return this;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Region region
                && Arrays.equals(values, region.values)
                && Arrays.equals(ranks, region.ranks)
                && Arrays.equals(differences, region.differences);
    }

    @Override
    public int hashCode() {
        return (Arrays.hashCode(values) * 8191 + Arrays.hashCode(ranks)) * 8191 + Arrays.hashCode(differences);
    }
}
