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
import org.dcdd.job.Results;
import org.junit.jupiter.api.Test;

class OverseerTest {
    private final StringWriter err = new StringWriter();
    private final Console console = new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), Screen.NONE);

    @Test
    void workThatOutlastsTheTimeLimitIsGivenUp() {
        CompletableFuture<String> never = new CompletableFuture<>();
        try (Overseer overseer = new Overseer(console, Optional.of(Duration.ZERO), Duration.ZERO)) {
            assertThatThrownBy(() -> overseer.finish(never::join))
                    .isInstanceOf(Overseer.Unfinished.class)
                    .hasMessageContaining("time limit");
        } finally {
            never.complete("released");
        }
    }

    @Test
    void workThatFillsTheHeapIsUnfinished() {
        try (Overseer overseer = new Overseer(console, Optional.empty())) {
            assertThatThrownBy(() -> overseer.finish(() -> {
                        throw new OutOfMemoryError();
                    }))
                    .isInstanceOf(Overseer.Unfinished.class)
                    .hasMessageStartingWith("out of memory");
        }
    }

    @Test
    void aTraceThatIsCutOffChangesTheStatus() throws InterruptedException {
        try (Overseer overseer = new Overseer(console, Optional.of(Duration.ZERO))) {
            assertThat(overseer.conclude(ExitStatus.VIOLATED)).isEqualTo(ExitStatus.VIOLATED);
            while (overseer.reason().isEmpty()) {
                Thread.sleep(10);
            }
            assertThat(overseer.conclude(ExitStatus.VIOLATED)).isEqualTo(ExitStatus.NO_VERDICT);
            assertThat(err.toString()).contains("a trace was not written to its end: the time limit");
        }
    }

    @Test
    void aJobWhoseModelWasNotLoadedStillHasAResultForEachQuery() {
        Job job = Job.verify(Source.of("m.xta", ""), "E<> P.done", "E<> true")
                .withQueryFile(Source.of("q.q", "// first\nA[] true\n"));
        assertThat(Results.withoutModel(job, "too late"))
                .allMatch(result -> result.verdict() == QueryResult.Verdict.UNKNOWN)
                .map(QueryResult::query)
                .containsExactly("A[] true", "E<> P.done", "E<> true");
    }
}
