package org.dcdd.semantics.trace;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;
import org.dcdd.api.time.Fraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.SymbolicStep;

/**
 * Solves for delays without stopwatches. A clock is then the time since an earlier moment plus an offset, so every
 * constraint bounds the difference of two moments, and the earliest moments are longest paths in the constraint graph.
 * A strict bound adds an infinitesimal, whose size is chosen at the end.
 */
final class DifferenceSolver extends DelaySolver {
    private static final int NONE = -1;

    /** Includes the moment at which a growing list holds both its old and its new array. */
    private static final int PRECEDENCE_BYTES = 40;

    private static final int MOMENT_BYTES = 32;

    private final TraceMemoryBudget budget;

    // A precedence says that the moment later is at least gap after another, or more than that if strict. The
    // precedences that start at one moment form a linked list, from firstAfter through next.
    private final IntArrayList firstAfter = new IntArrayList(16, Integer.MIN_VALUE);
    private final IntArrayList next = new IntArrayList(16, Integer.MIN_VALUE);
    private final IntArrayList later = new IntArrayList();
    private final LongArrayList gap = new LongArrayList();
    private final BitSet strict = new BitSet();
    private final int[] startedAt;
    private final long[] offset;
    private long[] whole = {};
    private int[] infinitesimals = {};

    DifferenceSolver(int dimension, TraceMemoryBudget budget) {
        this.budget = budget;
        startedAt = new int[dimension];
        offset = new long[dimension];
        firstAfter.addInt(NONE);
    }

    @Override
    void require(int left, int right, int value, boolean isStrict) {
        precede(startedAt[right], startedAt[left], offset[left] - offset[right] - value, isStrict);
    }

    private void precede(int earlier, int moment, long distance, boolean isStrict) {
        budget.charge(PRECEDENCE_BYTES);
        strict.set(next.size(), isStrict);
        next.addInt(firstAfter.setInt(earlier, later.size()));
        later.addInt(moment);
        gap.addLong(distance);
    }

    @Override
    void assign(SymbolicStep.Assignment assignment) {
        startedAt[assignment.clock()] = startedAt[assignment.source()];
        offset[assignment.clock()] = offset[assignment.source()] + assignment.offset();
    }

    @Override
    void delay(boolean mayPass, BitSet stopped) {
        addMoment();
        delayFrom(startedAt[0] - 1, mayPass);
    }

    /** Makes a new moment the current one. Nothing orders it yet. */
    void addMoment() {
        startedAt[0]++;
        budget.charge(MOMENT_BYTES);
        firstAfter.addInt(NONE);
    }

    /** The current moment is no earlier than another and, unless time may pass, no later. */
    void delayFrom(int earlier, boolean mayPass) {
        precede(earlier, startedAt[0], 0, false);
        if (!mayPass) {
            precede(startedAt[0], earlier, 0, false);
        }
    }

    @Override
    Optional<List<Fraction>> solve() {
        if (!findEarliest()) {
            return Optional.empty();
        }
        long parts = 1;
        while (!holdsWith(parts)) {
            parts *= 2;
        }
        return Optional.of(delaysBetween(whole, infinitesimals, Fraction.of(1, parts)));
    }

    /** Returns a lazy view, since fractions take many times the memory of the moments. */
    private static List<Fraction> delaysBetween(long[] whole, int[] infinitesimals, Fraction unit) {
        return new AbstractList<>() {
            @Override
            public Fraction get(int step) {
                return Fraction.of(whole[step + 1] - whole[step])
                        .plus(unit.times(Fraction.of((long) infinitesimals[step + 1] - infinitesimals[step])));
            }

            @Override
            public int size() {
                return whole.length - 1;
            }
        };
    }

    /** Computes longest paths, or returns false. Relaxing the earliest changed moment first keeps rework small. */
    private boolean findEarliest() {
        int count = firstAfter.size();
        whole = new long[count];
        infinitesimals = new int[count];
        int[] pushedBy = new int[count];
        Arrays.fill(pushedBy, NONE);
        BitSet changed = new BitSet();
        changed.set(0, count);
        // The bit after the last moment stays set, so that clearing another never scans the set for its length.
        changed.set(count);
        long rounds = 0;
        for (int moment = 0; moment < count; ) {
            budget.check();
            changed.clear(moment);
            int earliest = moment;
            for (int at = firstAfter.getInt(moment); at != NONE; at = next.getInt(at)) {
                int pushed = later.getInt(at);
                long time = whole[moment] + gap.getLong(at);
                int extra = infinitesimals[moment] + (strict.get(at) ? 1 : 0);
                if (time > whole[pushed] || (time == whole[pushed] && extra > infinitesimals[pushed])) {
                    whole[pushed] = time;
                    infinitesimals[pushed] = extra;
                    pushedBy[pushed] = moment;
                    changed.set(pushed);
                    earliest = Math.min(earliest, pushed);
                }
            }
            moment = changed.nextSetBit(earliest);
            if (++rounds % count == 0 && hasCycle(pushedBy)) {
                return false;
            }
        }
        return true;
    }

    /** Detects a positive cycle, whose moments would push each other later for ever. */
    private static boolean hasCycle(int[] pushedBy) {
        int[] seenFrom = new int[pushedBy.length];
        Arrays.fill(seenFrom, NONE);
        for (int start = 0; start < pushedBy.length; start++) {
            int moment = start;
            while (moment != NONE && seenFrom[moment] == NONE) {
                seenFrom[moment] = start;
                moment = pushedBy[moment];
            }
            if (moment != NONE && seenFrom[moment] == start) {
                return true;
            }
        }
        return false;
    }

    /** Whether all precedences hold if the infinitesimal is {@code 1 / parts}. */
    private boolean holdsWith(long parts) {
        budget.check();
        for (int moment = 0; moment < firstAfter.size(); moment++) {
            for (int at = firstAfter.getInt(moment); at != NONE; at = next.getInt(at)) {
                int pushed = later.getInt(at);
                long spare = Math.min(Integer.MAX_VALUE, whole[pushed] - whole[moment] - gap.getLong(at));
                if (spare * parts + infinitesimals[pushed] - infinitesimals[moment] < (strict.get(at) ? 1 : 0)) {
                    return false;
                }
            }
        }
        return true;
    }
}
