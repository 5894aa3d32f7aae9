package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.TimedTrace;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Labels that run on terms against labels that run on numbers: the two engines, on seeded networks that are rich in data. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
@Tag("slow")
class SaturationDataTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 80);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);

    @Test
    void bothEnginesFindTheSameStatesValuesAndFaults() {
        Queue<Verdict> verdicts = new ConcurrentLinkedQueue<>();
        IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS).parallel().forEach(seed -> {
            DataModels models = new DataModels(seed);
            String text = models.network();
            EngineRunner exploring = EngineRunner.of(text, List.of("explore"));
            Result expected = exploring.byZones().get(0);
            // Unasked, the run to a fault comes only if it is cheap.
            Result found = exploring.bySaturation(seed, TraceKind.SOME).get(0);
            String description = "seed " + seed + ": " + found.answer().reason() + "\n" + text;
            verdicts.add(found.answer().verdict());
            assertThat(found.answer().verdict())
                    .as(description)
                    .isEqualTo(expected.answer().verdict());
            if (expected.answer().verdict() == Verdict.ERROR) {
                assertThat(found.answer().trace().ending()).as(description).isEqualTo(TimedTrace.Ending.FAULT);
                return;
            }
            assertThat(found.statistics().discreteStates())
                    .as(description)
                    .isEqualTo(expected.statistics().discreteStates());
            assertThat(found.answer().coverage())
                    .as(description)
                    .isEqualTo(expected.answer().coverage());
            agree(
                    seed,
                    text,
                    List.of(
                            "A[] not deadlock",
                            "bounds{" + models.test(2) + "}: " + models.value(2) + " * 10 + a",
                            "sup: s + b"));
        });
        assertThat(verdicts).containsOnly(Verdict.SATISFIED, Verdict.ERROR);
        assertThat(Collections.frequency(verdicts, Verdict.ERROR)).isLessThan(SEEDS / 3);
    }

    private static void agree(int seed, String text, List<String> formulas) {
        EngineRunner loaded = EngineRunner.of(text, formulas);
        List<Result> expected = loaded.byZones();
        List<Result> found = loaded.bySaturation(seed, TraceKind.SOME);
        for (int query = 0; query < formulas.size(); query++) {
            Answer answer = found.get(query).answer();
            assertThat(essence(formulas.get(query), answer))
                    .as("seed %d: %s %s\n%s", seed, formulas.get(query), answer.reason(), text)
                    .isEqualTo(essence(formulas.get(query), expected.get(query).answer()));
        }
    }

    private static List<Object> essence(String formula, Answer answer) {
        return List.of(
                answer.verdict(),
                formula.startsWith("sup") ? answer.values().get(0).supremum().value() : answer.values());
    }
}
