package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Liveness in rounds and with symmetry against the depth-first search without, on seeded networks that are too large
 * for the region graph. Every trace is replayed, or its verdict would be unknown. The property {@code dcdd.networks}
 * makes the run longer.
 */
@Timeout(value = 12, unit = TimeUnit.HOURS)
@Tag("slow")
class LivenessAgreementTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 24);
    private static final int FIRST = Integer.getInteger("dcdd.firstSeed", 0);
    private static final int MOST_ZONES = 6000;

    /** How the reference has answered. */
    private enum Finding {
        NO_RUN,
        CYCLE,
        OTHER_RUN,
        NO_ANSWER
    }

    @Test
    void loopsBeforeADeadlineGetTheSameAnswers() {
        Map<Finding, Long> findings = tally(IntStream.range(FIRST, FIRST + SEEDS)
                .parallel()
                .boxed()
                .flatMap(seed -> compare(
                        seed, TimedLoops.of(seed).text(), TimedLoops.of(seed).formulas())));
        assertThat(findings.get(Finding.NO_RUN)).isGreaterThan(SEEDS);
        assertThat(findings.get(Finding.CYCLE)).isGreaterThan(SEEDS / 2);
    }

    @Test
    void networksThatStoreIdentitiesGetTheSameAnswers() {
        Map<Finding, Long> findings = tally(IntStream.range(FIRST, FIRST + SEEDS / 3)
                .parallel()
                .boxed()
                .flatMap(seed -> {
                    SymmetricModels model = SymmetricModels.of(seed);
                    return compare(
                            seed,
                            model.text,
                            List.of(
                                    "A<> " + model.symmetricCondition(),
                                    model.symmetricCondition() + " --> " + model.symmetricCondition(),
                                    model.conditionOnOneIdentity() + " --> " + model.symmetricCondition()));
                }));
        assertThat(findings).containsKeys(Finding.NO_RUN, Finding.CYCLE, Finding.OTHER_RUN);
    }

    private static Map<Finding, Long> tally(Stream<Finding> findings) {
        Map<Finding, Long> counts = findings.collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        System.out.println(counts);
        return counts;
    }

    private static Stream<Finding> compare(int seed, String text, List<String> formulas) {
        EngineRunner loaded = EngineRunner.of(text, formulas).exploringAtMost(MOST_ZONES);
        List<Result> expected = loaded.run(
                new ZoneEngine(),
                EngineRunner.options(TraceKind.SOME, "search", "dfs", "store", "dbm", "symmetry", "off"),
                EngineRunner.local(1, 1));
        for (List<Result> actual : List.of(
                loaded.byLivenessRounds(seed, TraceKind.SOME, false),
                loaded.byLivenessRounds(seed, TraceKind.SOME, true),
                loaded.withSymmetry(seed, TraceKind.SOME))) {
            for (int query = 0; query < formulas.size(); query++) {
                Answer answer = actual.get(query).answer();
                assertThat(mayBothBeRight(answer, expected.get(query).answer()))
                        .as(
                                "seed %d, %s: %s %s%n%s",
                                seed, formulas.get(query), answer.verdict(), answer.reason(), text)
                        .isTrue();
            }
        }
        return expected.stream().map(result -> findingOf(result.answer()));
    }

    /** Of a fault and a run, a search may meet either first. Both come with a trace. */
    private static boolean mayBothBeRight(Answer one, Answer other) {
        if (isCutShort(one) || isCutShort(other)) {
            return true;
        }
        boolean oneIsFault = one.verdict() == Verdict.ERROR || other.verdict() == Verdict.ERROR;
        return (one.trace() == null) == (other.trace() == null)
                && one.verdict() != Verdict.UNKNOWN
                && (one.verdict() == other.verdict() || (oneIsFault && one.trace() != null));
    }

    private static boolean isCutShort(Answer answer) {
        return answer.reason().contains(EngineRunner.TOO_MANY_ZONES);
    }

    private static Finding findingOf(Answer answer) {
        if (!answer.verdict().isExact()) {
            return Finding.NO_ANSWER;
        } else if (answer.trace() == null) {
            return Finding.NO_RUN;
        }
        return answer.trace().loopStart() >= 0 ? Finding.CYCLE : Finding.OTHER_RUN;
    }
}
