package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a query has seen before a checkpoint must count after it, wherever the search is stopped. */
class ResumedValuesTest {
    /** The run with the fewest steps is the slowest, and the extremes of the clock in goal come at different depths. */
    private static final String MODEL = """
            clock x, t; int[0,6] n;
            process P() { state a { x <= 9 }, b { x <= 1 }, goal, done; urgent goal; init a;
                trans a -> goal { guard x >= 8; }, a -> b { guard x <= 1; assign x = 0; },
                      b -> b { guard x == 1 && n < 6; assign x = 0, n++; }, b -> goal { guard n == 3; },
                      goal -> done { }; }
            system P;""";

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            E<> P.goal          @ FASTEST @ 3
            sup{P.goal}: t      @ NONE    @ 9
            inf{P.goal}: t + n  @ NONE    @ 6
            bounds{P.goal}: t   @ NONE    @ 3 5 8 9
            """)
    void aSearchThatIsStoppedAtAnyReportGivesTheSameValues(String formula, TraceKind traces, String expected) {
        EngineRunner runner = EngineRunner.of(MODEL, List.of(formula));
        JobOptions options = EngineRunner.options(traces);
        int savedSearches = 0;
        boolean stopped = true;
        for (int reports = 0; stopped; reports++) {
            SavedRun saved = new SavedRun();
            StopAfter stop = new StopAfter(reports);
            for (ProgressListener progress : List.of(stop, ProgressListener.NONE)) {
                runner.run(
                        runner.scheduler(new ZoneEngine(), options, EngineRunner.local(1, 1), warning -> {}, progress),
                        saved);
            }
            stopped = stop.hasStopped;
            savedSearches += saved.hasHeldASearch ? 1 : 0;
            assertThat(values(formula, saved.results.get(0).answer()))
                    .as("stopped at report " + reports)
                    .isEqualTo(expected);
        }
        assertThat(savedSearches).isGreaterThan(5);
    }

    private static String values(String formula, Answer answer) {
        return switch (formula.substring(0, 3)) {
            case "E<>" ->
                answer.leastDuration() == null
                        ? "no least duration"
                        : "" + answer.leastDuration().value();
            case "sup" -> "" + answer.values().get(0).supremum().value();
            case "inf" -> "" + answer.values().get(0).infimum().value();
            default ->
                answer.values().get(0).intervals().stream()
                        .map(interval ->
                                interval.from().value() + " " + interval.to().value())
                        .collect(Collectors.joining(" "));
        };
    }
}
