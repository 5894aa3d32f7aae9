package org.dcdd.semantics.replay;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.Range;

/**
 * Alur and Dill's region equivalence. States in one region can take the same steps into the same regions, for ever.
 *
 * @param ceilings for a discrete state, the largest constant that each clock can still be compared to, or -1 for none
 * @param differences the pairs of clocks that are compared with each other
 */
public record RegionEquivalence(UnaryOperator<int[]> ceilings, List<Difference> differences) {
    /** The difference {@code left - right}, and the range of the constants that it is compared to. */
    public record Difference(int left, int right, Range constants) {}

    /** A key that is equal for two states exactly if they lie in the same region. */
    public long[] of(ConcreteState state) {
        int[] ceiling = ceilings.apply(state.discrete());
        List<Fraction> clocks = state.clocks();
        List<Integer> bounded = IntStream.range(0, clocks.size())
                .filter(clock -> clock == 0 || clocks.get(clock).compareTo(Fraction.of(ceiling[clock])) <= 0)
                .boxed()
                .toList();
        List<Fraction> fractions = bounded.stream()
                .map(clock -> clocks.get(clock).fractionalPart())
                .distinct()
                .sorted()
                .toList();
        LongStream.Builder region = LongStream.builder();
        Arrays.stream(state.discrete()).forEach(region::add);
        for (int clock : bounded) {
            region.add(clock)
                    .add(clocks.get(clock).floor())
                    .add(fractions.indexOf(clocks.get(clock).fractionalPart()));
        }
        for (Difference difference : differences) {
            Fraction value = clocks.get(difference.left()).minus(clocks.get(difference.right()));
            long doubled = 2 * value.floor() + value.fractionalPart().signum();
            region.add(Math.max(
                    2L * difference.constants().min() - 1,
                    Math.min(2L * difference.constants().max() + 1, doubled)));
        }
        return region.build().toArray();
    }
}
