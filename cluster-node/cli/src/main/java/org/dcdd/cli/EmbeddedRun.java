package org.dcdd.cli;

import java.util.List;
import java.util.Optional;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.api.QueryResult;
import org.dcdd.job.Brake;
import org.dcdd.job.Execution;
import org.jspecify.annotations.Nullable;

/** A run on this process's threads. */
record EmbeddedRun(
        Execution execution, Brake brake, @Nullable CheckpointKeeper keeper) implements Run {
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
        brake.pull(reason);
    }

    @Override
    public Optional<String> overdue() {
        return brake.overdue();
    }

    @Override
    public List<QueryResult> resultsSoFar(String whyNoMore) {
        return execution.resultsSoFar(whyNoMore);
    }
}
