package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.harness.Disagreements.Checker;
import org.dcdd.harness.Disagreements.Comparison;
import org.dcdd.harness.Disagreements.Outcome;
import org.dcdd.harness.oracle.random.UppaalGenerator;
import org.dcdd.harness.oracle.random.UppaalGenerator.Example;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Question;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Every engine against the region graph, on seeded networks that use all of UPPAAL's language. Each reduction
 * must prune in a fifth of them, or with symmetry in a fifth of those with identical processes. The properties
 * {@code dcdd.networks} and {@code dcdd.firstSeed} choose others, and {@code dcdd.checkers} is a pattern for
 * the checkers to run. A failure shows the first few networks, made small.
 */
@Timeout(value = 12, unit = TimeUnit.HOURS)
@Tag("slow")
class LanguageAgreementTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 40);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);
    private static final List<Checker> CHECKERS = Arrays.stream(Checker.values())
            .filter(checker -> checker.name().matches(System.getProperty("dcdd.checkers", ".*")))
            .toList();
    private static final int SHOWN = 3;

    @Test
    void noEngineGivesAnAnswerThatTheRegionGraphRulesOut() {
        Map<Checker, Map<Outcome, Integer>> counts = new ConcurrentSkipListMap<>();
        Map<Integer, Comparison> failures = new ConcurrentSkipListMap<>();
        Map<Integer, Comparison> contradictions = new ConcurrentSkipListMap<>();
        Map<Checker, Integer> networksPruned = new ConcurrentSkipListMap<>();
        AtomicInteger symmetricNetworks = new AtomicInteger();
        IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS).parallel().forEach(seed -> {
            Example example = UppaalGenerator.of(seed);
            List<Comparison> comparisons = new Disagreements(example, seed).compare(CHECKERS);
            ReductionEffects effects = new ReductionEffects(example.net(), comparisons);
            effects.contradiction().ifPresent(comparison -> contradictions.put(seed, comparison));
            effects.pruning().forEach(checker -> networksPruned.merge(checker, 1, Integer::sum));
            symmetricNetworks.addAndGet(Checker.hasSymmetry(example) ? 1 : 0);
            for (Comparison comparison : comparisons) {
                counts.computeIfAbsent(comparison.checker(), unused -> new ConcurrentSkipListMap<>())
                        .merge(comparison.outcome(), 1, Integer::sum);
                if (comparison.outcome().isDisagreement()) {
                    failures.putIfAbsent(seed, comparison);
                }
            }
        });
        counts.forEach((checker, outcomes) -> System.out.println(checker + ": " + outcomes));
        System.out.println("networks pruned: " + networksPruned + "; with identical processes: " + symmetricNetworks);
        assertThat(failures.keySet())
                .as(() -> failures.entrySet().stream()
                        .limit(SHOWN)
                        .map(failure -> describe(failure.getKey(), failure.getValue()))
                        .collect(Collectors.joining("\n")))
                .isEmpty();
        assertThat(contradictions).as("answers that a reduction has changed").isEmpty();
        // An engine that declined everything, or an oracle that allowed everything, would also have no disagreement.
        CHECKERS.forEach(checker -> assertThat(counts.get(checker).get(Outcome.AGREES))
                .as("answers of " + checker + " that were checked")
                .isGreaterThan((int) (leastPerNetwork(checker) * SEEDS)));
        CHECKERS.stream()
                .filter(ReductionEffects.REDUCTIONS::contains)
                .forEach(checker -> assertThat(5 * networksPruned.getOrDefault(checker, 0))
                        .as("five times the networks in which " + checker + " has pruned")
                        .isGreaterThanOrEqualTo(checker.usesSymmetry() ? symmetricNetworks.get() : SEEDS));
    }

    private static double leastPerNetwork(Checker checker) {
        return switch (checker) {
            case ZONES -> 8;
            case BACKWARD -> 3;
            case LOCAL_TIME, WALKS, LIVENESS_ROUNDS -> 2;
            case LIVENESS_ROUNDS_WITH_SYMMETRY -> 0.25;
            case SATURATION -> 1;
            default -> 0.5;
        };
    }

    static String describe(int seed, Comparison failure) {
        Example small = Shrinker.shrink(
                UppaalGenerator.of(seed),
                example -> like(failure, example, seed).isPresent());
        Comparison shown = like(failure, small, seed).orElse(failure);
        return "seed %d, %s with %s traces: %s%n%s%n%s%s%n"
                .formatted(
                        seed,
                        shown.checker(),
                        shown.checker().traces(seed),
                        shown.outcome(),
                        shown.answer(),
                        NetText.of(small.net()),
                        texts(small.questions()));
    }

    /** A refusal is the same only with the same message, since any network can be made into one that is refused. */
    private static Optional<Comparison> like(Comparison failure, Example example, int seed) {
        return new Disagreements(example, seed)
                .compare(List.of(failure.checker())).stream()
                        .filter(other -> other.outcome() == failure.outcome()
                                && (failure.outcome() == Outcome.WRONG_ANSWER
                                        || words(other).equals(words(failure))))
                        .findFirst();
    }

    private static String words(Comparison comparison) {
        String words = comparison.answer().replaceAll("[^a-zA-Z]", "");
        return comparison.outcome() == Outcome.FALSE_ERROR ? "" : words.substring(0, Math.min(words.length(), 70));
    }

    private static String texts(Collection<Question> questions) {
        return questions.stream().map(Question::text).collect(Collectors.joining("\n"));
    }
}
