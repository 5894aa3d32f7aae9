package org.dcdd.semantics.replay;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dcdd.api.time.Fraction;
import org.dcdd.semantics.analysis.DiagonalConstraint;
import org.dcdd.zone.Bounds;

/**
 * Alur and Dill's region equivalence. States in one region can take the same steps into the same regions, for ever.
 *
 * @param ceilings for a discrete state, the largest constant that each clock can still be compared to, or -1 for none
 * @param diagonals the comparisons of clocks with each other
 */
public record RegionEquivalence(UnaryOperator<int[]> ceilings, List<DiagonalConstraint> diagonals) {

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
        for (DiagonalConstraint diagonal : diagonals) {
            Fraction value = clocks.get(diagonal.left()).minus(clocks.get(diagonal.right()));
            long doubled = 2 * value.floor() + value.fractionalPart().signum();
            long belowAll = 2L * Bounds.value(diagonal.first()) - 1;
            long aboveAll = 2L * Bounds.value(diagonal.last()) + 1;
            region.add(Math.max(belowAll, Math.min(aboveAll, doubled)));
        }
        return region.build().toArray();
    }
}
