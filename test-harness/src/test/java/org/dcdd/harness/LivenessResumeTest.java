package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.Source;
import org.dcdd.harness.faults.InMemoryCheckpoints;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A liveness search that is stopped at any report, and resumed on other threads, loses none of its starts. */
class LivenessResumeTest {
    /** Of all starts, only the one with a = 2 and b = 0 leads to the cycle. */
    private static final Source MODEL = Source.of("m.xta", """
            int[0,4] a, b; int[0,3] n;
            process P() { state count, trap, end; urgent count, trap; init count; trans
              count -> count { guard a < 4; assign a++; }, count -> count { guard b < 4; assign b++; },
              count -> end { guard a + b == 8; },
              count -> trap { guard a == 2 && b == 0; }, trap -> trap { assign n = (n + 1) % 4; }; }
            system P;""");

    @ParameterizedTest
    @CsvSource({"bfs, bfs", "dfs, bfs", "bfs, dfs", "auto, auto"})
    void everyStopResumesToTheSameVerdicts(String firstOrder, String secondOrder) {
        Job job = Job.verify(MODEL, "P.count && a == 2 --> P.end", "P.count && b > 0 --> P.end", "A<> P.end")
                .with("engine", "zones")
                .with("trace", "some")
                .with("checkpoint-every", "1000d");
        int resumed = 0;
        for (long reports = 1; ; reports++) {
            InMemoryCheckpoints first = new InMemoryCheckpoints(List.of());
            List<QueryResult> stopped = run(job.with("search", firstOrder).with("threads", "2"), first, reports);
            List<QueryResult> results = run(
                    job.with("search", secondOrder).with("threads", "3"),
                    new InMemoryCheckpoints(first.committed()),
                    Long.MAX_VALUE);
            assertThat(results)
                    .extracting(QueryResult::verdict)
                    .as("after a stop at report %d", reports)
                    .containsExactly(Verdict.VIOLATED, Verdict.SATISFIED, Verdict.VIOLATED);
            resumed += results.get(1).stats().resumedStates() > 0 ? 1 : 0;
            if (stopped.stream().allMatch(result -> result.verdict().isExact())) {
                break;
            }
        }
        assertThat(resumed).isGreaterThan(10);
    }

    private static List<QueryResult> run(Job job, InMemoryCheckpoints checkpoints, long allowedReports) {
        LoadedJob loaded = LoadedJob.load(job);
        Cancellation cancellation = Cancellation.forRun(loaded.options(), true);
        AtomicLong reports = new AtomicLong();
        return JobExecution.embedded(loaded, cancellation, warning -> {}, now -> {
                    if (reports.incrementAndGet() >= allowedReports) {
                        cancellation.request("the test has stopped the job");
                    }
                })
                .run(checkpoints);
    }
}
