package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.job.ResultMapper;
import org.junit.jupiter.api.Test;

class RunSupervisorTest {
    private final StringWriter err = new StringWriter();
    private final Console console =
            new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), TerminalCapabilities.NONE);

    @Test
    void workThatOutlastsTheTimeLimitIsGivenUp() {
        CompletableFuture<String> never = new CompletableFuture<>();
        try (RunSupervisor supervisor = new RunSupervisor(console, Optional.of(Duration.ZERO), Duration.ZERO)) {
            assertThatThrownBy(() -> supervisor.runWithinLimits(never::join))
                    .isInstanceOf(RunSupervisor.AbandonedException.class)
                    .hasMessageContaining("time limit");
        } finally {
            never.complete("released");
        }
    }

    @Test
    void workThatFillsTheHeapIsUnfinished() {
        try (RunSupervisor supervisor = new RunSupervisor(console, Optional.empty())) {
            assertThatThrownBy(() -> supervisor.runWithinLimits(() -> {
                        throw new OutOfMemoryError();
                    }))
                    .isInstanceOf(RunSupervisor.AbandonedException.class)
                    .hasMessageStartingWith("out of memory");
        }
    }

    @Test
    void aTraceThatIsCutOffChangesTheStatus() throws InterruptedException {
        try (RunSupervisor supervisor = new RunSupervisor(console, Optional.of(Duration.ZERO))) {
            assertThat(supervisor.exitStatus(ExitStatus.VIOLATED)).isEqualTo(ExitStatus.VIOLATED);
            while (supervisor.reason().isEmpty()) {
                Thread.sleep(10);
            }
            assertThat(supervisor.exitStatus(ExitStatus.VIOLATED)).isEqualTo(ExitStatus.NO_VERDICT);
            assertThat(err.toString()).contains("a trace was not written to its end: the time limit");
        }
    }

    @Test
    void aJobWhoseModelWasNotLoadedStillHasAResultForEachQuery() {
        Job job = Job.verify(Source.of("m.xta", ""), "E<> P.done", "E<> true")
                .withQueryFile(Source.of("q.q", "// first\nA[] true\n"));
        assertThat(ResultMapper.withoutModel(job, "too late"))
                .allMatch(result -> result.verdict() == QueryResult.Verdict.UNKNOWN)
                .map(QueryResult::query)
                .containsExactly("A[] true", "E<> P.done", "E<> true");
    }
}
