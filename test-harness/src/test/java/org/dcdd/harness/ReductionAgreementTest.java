package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.Disagreements.Checker;
import org.dcdd.harness.Disagreements.Comparison;
import org.dcdd.harness.oracle.random.TimingGenerator;
import org.dcdd.harness.oracle.random.UppaalGenerator;
import org.dcdd.harness.oracle.random.UppaalGenerator.Example;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Stubborn sets, local time and the reset of dead variables, on seeded networks where they have something to prune. The region graph often cannot
 * finish such a network, so the unreduced zone graph is a second reference. The properties {@code dcdd.networks} and
 * {@code dcdd.firstSeed} choose other networks. Local time and dead variables prune in only 21% of these networks, so a
 * small sample of others can fall below the fifth that is required.
 */
@Timeout(value = 12, unit = TimeUnit.HOURS)
@Tag("slow")
class ReductionAgreementTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 40);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);

    private static final List<Checker> CHECKERS = List.of(
            Checker.ZONES,
            Checker.STUBBORN_SETS,
            Checker.STUBBORN_SETS_WITH_SYMMETRY,
            Checker.LOCAL_TIME,
            Checker.LOCAL_TIME_WITH_SYMMETRY,
            Checker.DEAD_VARIABLES,
            Checker.DEAD_VARIABLES_WITH_SYMMETRY);

    @Test
    void reductionsPruneAndChangeNoAnswer() {
        Map<Checker, Integer> networksPruned = new ConcurrentSkipListMap<>();
        Map<Integer, String> failures = new ConcurrentSkipListMap<>();
        IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS).parallel().forEach(seed -> {
            Example example = withoutLiveness(UppaalGenerator.looselyCoupled(seed));
            List<Comparison> all = new Disagreements(example, seed).compare(CHECKERS);
            Map<Question, Result> unreduced = new IdentityHashMap<>();
            Set<Checker> pruning = EnumSet.noneOf(Checker.class);
            for (Comparison comparison : all) {
                Result reference = unreduced.computeIfAbsent(comparison.question(), first -> comparison.result());
                if (comparison.outcome().isDisagreement() || contradicts(comparison.result(), reference)) {
                    failures.putIfAbsent(seed, comparison + "\n" + NetText.of(example.net()));
                } else if (hasPruned(comparison, reference)) {
                    pruning.add(comparison.checker());
                }
            }
            pruning.forEach(checker -> networksPruned.merge(checker, 1, Integer::sum));
        });
        System.out.println("networks in which each pruned: " + networksPruned);
        assertThat(failures.keySet())
                .as(() -> failures.values().iterator().next())
                .isEmpty();
        assertThat(List.of(Checker.STUBBORN_SETS, Checker.LOCAL_TIME, Checker.DEAD_VARIABLES))
                .allSatisfy(checker -> assertThat(networksPruned.get(checker)).isGreaterThanOrEqualTo(SEEDS / 5));
    }

    @Test
    void reductionsChangeNoAnswerUnderSynchronisationVectors() {
        IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS).parallel().forEach(seed -> {
            TimingGenerator generator = new TimingGenerator(seed, Net.Language.TCHECKER);
            String text = NetText.of(generator.network());
            EngineRunner runner = EngineRunner.of(
                    text,
                    IntStream.range(0, 4)
                            .mapToObj(query -> new Question.Reach(generator.formula(query == 0), false).text())
                            .toList());
            List<Result> unreduced = runner.byZones();
            for (List<Result> reduced : List.of(
                    runner.withStubbornSets(seed, TraceKind.SOME, false),
                    runner.byLocalTime(seed, TraceKind.SOME, false))) {
                IntStream.range(0, reduced.size())
                        .forEach(query -> assertThat(reduced.get(query).answer().verdict())
                                .as(
                                        "seed %d: %s%n%s",
                                        seed, reduced.get(query).query().text(), text)
                                .isIn(unreduced.get(query).answer().verdict(), Verdict.UNSUPPORTED));
            }
        });
    }

    /** The values of a clock are left out too, since a proof that they are unbounded uses no reduction. */
    private static Example withoutLiveness(Example example) {
        List<Question> questions = example.questions().stream()
                .takeWhile(question -> question instanceof Question.Reach || question instanceof Question.Explore)
                .toList();
        return new Example(example.net(), questions, example.features());
    }

    /** Of a fault and a witness, a search may meet either first. A search without a witness must meet every fault. */
    private static boolean contradicts(Result reduced, Result reference) {
        Verdict one = reduced.answer().verdict();
        Verdict other = reference.answer().verdict();
        Verdict noWitness = Answer.exact(((Query.Reach) reduced.query().property()).negated())
                .verdict();
        if (one.isExact() && other.isExact() && reduced.query().equals(JobInput.EXPLORATION)) {
            return reduced.origin().symmetry() == null
                    && !reduced.statistics()
                            .discreteStates()
                            .equals(reference.statistics().discreteStates());
        }
        return one != other
                && (one == noWitness || other == noWitness)
                && Stream.of(one, other).allMatch(verdict -> verdict.isExact() || verdict == Verdict.ERROR);
    }

    /** Stubborn sets tell of it. The others have pruned if they have explored the whole state space in fewer zones. */
    private static boolean hasPruned(Comparison comparison, Result reference) {
        Result result = comparison.result();
        boolean hasNoWitness = result.answer().verdict()
                == Answer.exact(((Query.Reach) result.query().property()).negated())
                        .verdict();
        boolean isSmaller = hasNoWitness
                && result.statistics().exploredStates() < reference.statistics().exploredStates();
        return switch (comparison.checker()) {
            case STUBBORN_SETS -> result.origin().reductions().contains("partial-order");
            case LOCAL_TIME, DEAD_VARIABLES -> isSmaller;
            default -> false;
        };
    }
}
