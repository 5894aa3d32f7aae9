package org.dcdd.harness.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One of Alur and Dill's regions. Values are doubled: 2n is the integer n, and 2n + 1 anything between n and n + 1.
 *
 * @param values each clock's, where {@code 2 * ceiling + 1} stands for everything larger than the ceiling
 * @param ranks the order of the fractional parts, from 1; 0 for a clock at an integer or above the ceiling
 * @param differences for each ordered pair of clocks, cut off just beyond the largest constant; empty if not tracked
 */
record Region(int ceiling, List<Integer> values, List<Integer> ranks, List<Integer> differences) {
    private static final int FARTHEST = 2 * Generator.MAX_CONSTANT + 1;

    static Region zero(int clocks, int ceiling, boolean tracksDifferences) {
        List<Integer> zeros = Collections.nCopies(clocks, 0);
        return new Region(ceiling, zeros, zeros, Collections.nCopies(tracksDifferences ? clocks * clocks : 0, 0));
    }

    private int clocks() {
        return values.size();
    }

    boolean satisfies(Net.Atom atom, int v) {
        int clock = Net.resolve(atom.clock(), v);
        int value = atom.minus() == Net.NONE ? values.get(clock) : differences.get(clock * clocks() + atom.minus());
        int order = Integer.compare(value, 2 * (atom.constant() + (atom.plusV() ? v : 0)));
        return atom.relation().contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    }

    /** The region that time leads into next, which is this one if every clock is above the ceiling. */
    Region later() {
        boolean anyAtInteger = values.stream().anyMatch(value -> value % 2 == 0);
        int highest = Collections.max(ranks);
        List<Integer> newValues = new ArrayList<>(values);
        List<Integer> newRanks = new ArrayList<>(ranks);
        for (int clock = 0; clock < clocks(); clock++) {
            if (anyAtInteger) {
                newValues.set(clock, values.get(clock) | 1);
                newRanks.set(clock, ranks.get(clock) + 1);
            } else if (highest > 0 && ranks.get(clock) == highest) {
                newValues.set(clock, values.get(clock) + 1);
            }
        }
        return normalised(newValues, newRanks, differences);
    }

    /** With differences tracked, a copy must have no offset. */
    Region assign(int clock, int source, int offset) {
        List<Integer> newValues = new ArrayList<>(values);
        List<Integer> newRanks = new ArrayList<>(ranks);
        newValues.set(clock, (source == Net.NONE ? 0 : values.get(source)) + 2 * offset);
        newRanks.set(clock, source == Net.NONE ? 0 : ranks.get(source));
        List<Integer> newDifferences = new ArrayList<>(differences);
        for (int other = 0; other < clocks() && !differences.isEmpty(); other++) {
            int exact =
                    source == Net.NONE ? 2 * offset - values.get(other) : differences.get(source * clocks() + other);
            int difference = other == clock ? 0 : Math.max(-FARTHEST, Math.min(FARTHEST, exact));
            newDifferences.set(clock * clocks() + other, difference);
            newDifferences.set(other * clocks() + clock, -difference);
        }
        return normalised(newValues, newRanks, newDifferences);
    }

    private Region normalised(List<Integer> rawValues, List<Integer> rawRanks, List<Integer> newDifferences) {
        IntPredicate ranked = clock -> rawValues.get(clock) % 2 == 1 && rawValues.get(clock) < 2 * ceiling;
        List<Integer> order = IntStream.range(0, clocks())
                .filter(ranked)
                .mapToObj(rawRanks::get)
                .distinct()
                .sorted()
                .toList();
        return new Region(
                ceiling,
                rawValues.stream()
                        .map(value -> Math.min(value, 2 * ceiling + 1))
                        .toList(),
                IntStream.range(0, clocks())
                        .mapToObj(clock -> ranked.test(clock) ? 1 + order.indexOf(rawRanks.get(clock)) : 0)
                        .toList(),
                newDifferences);
    }
}
