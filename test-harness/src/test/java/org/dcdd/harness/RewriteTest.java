package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.Disagreements.Checker;
import org.dcdd.harness.oracle.random.Feature;
import org.dcdd.harness.oracle.random.UppaalGenerator;
import org.dcdd.harness.oracle.random.UppaalGenerator.Example;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A rewrite that keeps a network's meaning keeps its answers. This needs no oracle, so it also covers the runs of stopwatches
 * that regions cannot follow. The property {@code dcdd.rewrites} makes the run longer.
 */
@Timeout(value = 12, unit = TimeUnit.HOURS)
@Tag("slow")
class RewriteTest {
    private static final int SEEDS = Integer.getInteger("dcdd.rewrites", 35) / Rewrite.values().length;
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);

    @ParameterizedTest
    @EnumSource
    void keepsEveryAnswer(Rewrite rewrite) {
        int first = FIRST_SEED + rewrite.ordinal() * SEEDS;
        int compared = IntStream.range(first, first + SEEDS)
                .parallel()
                .map(seed -> compare(rewrite, seed))
                .sum();
        assertThat(compared).as("answers that were compared").isGreaterThan(5 * SEEDS);
    }

    /** Tells how many exact answers it has compared with the zone engine's on the original. */
    static int compare(Rewrite rewrite, int seed) {
        Example example = UppaalGenerator.of(seed);
        Net rewritten = rewrite.of(example.net());
        List<Result> before = Checker.ZONES.run(Disagreements.load(example.net(), example.questions()), seed);
        int compared = 0;
        for (Checker checker : List.of(Checker.ZONES, Checker.values()[1 + seed % (Checker.values().length - 1)])) {
            List<Result> after = checker.run(Disagreements.load(rewritten, example.questions()), seed);
            for (int at = 0; at < before.size(); at++) {
                Answer expected = before.get(at).answer();
                Answer found = after.get(at).answer();
                Question question = example.questions().get(at);
                String description = "seed %d, %s: %s %s%n%s"
                        .formatted(seed, checker, question.text(), found.reason(), NetText.of(rewritten));
                if (expected.verdict().isExact() && found.verdict().isExact()) {
                    assertThat(essence(question, checker, after.get(at)))
                            .as(description)
                            .isEqualTo(essence(question, checker, before.get(at)));
                    compared++;
                } else if (expected.verdict().isExact() && !example.features().contains(Feature.FAULTS)) {
                    assertThat(found.verdict()).as(description).isNotEqualTo(Verdict.ERROR);
                }
            }
        }
        return compared;
    }

    /** A symmetric search counts fewer states. */
    private static List<Object> essence(Question question, Checker checker, Result result) {
        Answer answer = result.answer();
        Object detail = "";
        if (question instanceof Question.Explore && !checker.usesSymmetry()) {
            detail = result.statistics().discreteStates();
        } else if (question instanceof Question.ValueQuery) {
            detail = answer.values();
        }
        return List.of(answer.verdict(), detail);
    }
}
