package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.oracle.random.TimingGenerator;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Stubborn sets and local time against the unreduced zone graph, on seeded networks in TChecker's language. The
 * properties {@code dcdd.networks} and {@code dcdd.firstSeed} choose others.
 */
@Timeout(value = 12, unit = TimeUnit.HOURS)
@Tag("slow")
class ReductionAgreementTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 40);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);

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
}
