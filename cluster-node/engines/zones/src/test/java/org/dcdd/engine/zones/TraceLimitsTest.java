package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.semantics.replay.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Building, scheduling and replaying a trace, within the job's limits. */
class TraceLimitsTest {
    private static final String STOPPED = "asked to stop";

    /** Each round of the search makes one step, and a stopwatch makes a linear programme of them. */
    private static final String STOPWATCH = """
            clock work, x; int[0,40] n;
            process P() { state on { x <= 1 }, off { x <= 1 && work' == 0 }, done; urgent done; init on;
                trans on -> off { guard x == 1 && n < 40; assign x = 0, n++; }, off -> on { guard x == 1; assign x = 0; },
                      on -> done { guard n == 40; }; }
            system P;""";

    private static String counter(int steps, int cells) {
        return "int[0,1] idle[" + cells + "]; int[0," + steps + "] n;" + """
                process P() { state a, done; init a;
                    trans a -> a { guard n < STEPS; assign n++; }, a -> done { guard n == STEPS; assign idle[0] = 1; }; }
                system P;""".replace("STEPS", String.valueOf(steps));
    }

    /** The search itself has no limit here. */
    private static Answer answer(String model, String formula, ProgressListener progress, long memory) {
        JobInput job = Checks.job(model, Map.of("trace", "some", "symmetry", "off"), formula);
        LimitChecker limits = new LimitChecker(progress, MemoryBudget.embedded(memory), 1);
        SearchContext context = new SearchContext(
                AnalysedModel.of(job, Assumptions.FIRST),
                job.options(),
                Checks.ONE_THREAD,
                warning -> {},
                ProgressListener.NONE,
                limits,
                () -> false);
        SearchPlanner planner = new ZoneEngine().newPlanner();
        Map<Integer, Result> results = Map.of();
        while (results.isEmpty()) {
            try (Search search = planner.next(context, List.of(0))) {
                search.run();
                results = search.results(null);
            } catch (StopException stop) {
                return Answer.unknown(stop);
            }
        }
        return results.get(0).answer();
    }

    @Test
    void aTraceKeepsOnlyWhatChanges() {
        Trace trace = answer(counter(3000, 3000), "E<> P.done", ProgressListener.NONE, 1)
                .trace();
        assertThat(trace.steps()).hasSize(3001);
        assertThat(trace.steps().get(6).values()).containsExactly(3000, 7);
        assertThat(trace.last().discrete()).startsWith(1, 0).endsWith(3000, 1);
    }

    @Test
    void aTraceThatDoesNotFitLeavesTheVerdict() {
        Answer answer = answer(counter(120_000, 1), "E<> P.done", ProgressListener.NONE, 1 << 20);
        assertThat(answer.verdict()).isEqualTo(Verdict.SATISFIED);
        assertThat(answer.trace()).isNull();
        assertThat(answer.reason()).startsWith(Answer.NO_TRACE_YET).contains("the trace has used up its memory budget");
    }

    /** A liveness search has its verdict only once it has followed its path, which takes the first checks. */
    @ParameterizedTest
    @CsvSource({"false, E<> P.done, 1, SATISFIED", "false, E[] true, 3, SATISFIED", "true, sup: work, 1, UNKNOWN"})
    void aStopWorksAtEveryStageAndKeepsOnlyAVerdictThatNeedsNoTrace(
            boolean stopwatch, String query, int firstTenth, Verdict expected) {
        String model = stopwatch ? STOPWATCH : counter(40, 1);
        AtomicLong checks = new AtomicLong();
        Answer whole = answer(model, query, now -> checks.incrementAndGet(), 1 << 30);
        assertThat(whole.verdict()).isEqualTo(Verdict.SATISFIED);
        for (int tenth = firstTenth; tenth <= 10; tenth++) {
            AtomicLong allowed = new AtomicLong(checks.get() * tenth / 10);
            ProgressListener stopping = now -> {
                if (allowed.decrementAndGet() <= 0) {
                    throw StopException.job(STOPPED);
                }
            };
            Answer stopped = answer(model, query, stopping, 1 << 30);
            assertThat(stopped.verdict()).isEqualTo(expected);
            assertThat(stopped.trace()).isNull();
            assertThat(stopped.reason()).endsWith(STOPPED);
        }
    }
}
