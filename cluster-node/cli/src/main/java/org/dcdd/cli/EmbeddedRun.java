package org.dcdd.cli;

import java.util.List;
import java.util.Optional;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.api.QueryResult;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.jspecify.annotations.Nullable;

/** Runs a job on this process's threads. */
record EmbeddedRun(
        JobExecution execution,
        Cancellation cancellation,
        @Nullable CheckpointKeeper keeper) implements StoppableRun {
    @Override
    public List<QueryResult> call() {
        return execution.run(keeper);
    }

    @Override
    public List<QueryResult> earlyResults() {
        return execution.earlyResults();
    }

    @Override
    public void stop(String reason) {
        cancellation.request(reason);
    }

    @Override
    public Optional<String> overdue() {
        return cancellation.overdue();
    }

    @Override
    public List<QueryResult> resultsSoFar(String whyNoMore) {
        return execution.resultsSoFar(whyNoMore);
    }
}
