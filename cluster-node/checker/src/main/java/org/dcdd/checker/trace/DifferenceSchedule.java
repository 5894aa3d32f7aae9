package org.dcdd.checker.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.graph.Step;

/**
 * While all clocks run, a clock is the time since some earlier moment plus an offset, so every constraint bounds the
 * distance of two moments. The earliest moments are then longest paths. A strict bound adds an infinitesimal, which gets
 * its size at the end.
 */
final class DifferenceSchedule extends Schedule {
    private static final int NONE = -1;

    /** The moment {@code later} is at least {@code gap} after another, and more if strict. */
    private record Precedence(int later, long gap, boolean strict) {}

    private final List<List<Precedence>> after = new ArrayList<>();
    private final int[] startedAt;
    private final long[] offset;
    private long[] whole = {};
    private int[] infinitesimals = {};

    DifferenceSchedule(int dimension) {
        startedAt = new int[dimension];
        offset = new long[dimension];
        after.add(new ArrayList<>());
    }

    @Override
    void require(int left, int right, int value, boolean strict) {
        after.get(startedAt[right]).add(new Precedence(startedAt[left], offset[left] - offset[right] - value, strict));
    }

    @Override
    void assign(Step.Assignment assignment) {
        startedAt[assignment.clock()] = startedAt[assignment.source()];
        offset[assignment.clock()] = offset[assignment.source()] + assignment.offset();
    }

    @Override
    void delay(boolean mayPass, BitSet stopped) {
        int before = startedAt[0];
        after.get(before).add(new Precedence(++startedAt[0], 0, false));
        after.add(new ArrayList<>(mayPass ? List.of() : List.of(new Precedence(before, 0, false))));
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
        Fraction unit = Fraction.of(1, parts);
        return Optional.of(IntStream.range(1, whole.length)
                .mapToObj(moment -> Fraction.of(whole[moment] - whole[moment - 1])
                        .plus(unit.times(Fraction.of((long) infinitesimals[moment] - infinitesimals[moment - 1]))))
                .toList());
    }

    /** Always settles the earliest changed moment first, which on a path means little backtracking. */
    private boolean findEarliest() {
        int count = after.size();
        whole = new long[count];
        infinitesimals = new int[count];
        int[] pushedBy = new int[count];
        Arrays.fill(pushedBy, NONE);
        TreeSet<Integer> changed = IntStream.range(0, count).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (long rounds = 1; !changed.isEmpty(); rounds++) {
            int moment = requireNonNull(changed.pollFirst());
            for (Precedence precedence : after.get(moment)) {
                int later = precedence.later();
                long time = whole[moment] + precedence.gap();
                int extra = infinitesimals[moment] + (precedence.strict() ? 1 : 0);
                if (time > whole[later] || (time == whole[later] && extra > infinitesimals[later])) {
                    whole[later] = time;
                    infinitesimals[later] = extra;
                    pushedBy[later] = moment;
                    changed.add(later);
                }
            }
            if (rounds % count == 0 && hasCycle(pushedBy)) {
                return false;
            }
        }
        return true;
    }

    /** Moments that push each other round a cycle would do so for ever. */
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

    /** Whether the infinitesimal can be as large as one part in so many. */
    private boolean holdsWith(long parts) {
        for (int moment = 0; moment < after.size(); moment++) {
            for (Precedence precedence : after.get(moment)) {
                long spare = Math.min(Integer.MAX_VALUE, whole[precedence.later()] - whole[moment] - precedence.gap());
                if (spare * parts + infinitesimals[precedence.later()] - infinitesimals[moment]
                        < (precedence.strict() ? 1 : 0)) {
                    return false;
                }
            }
        }
        return true;
    }
}
