package org.dcdd.library;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.dcdd.api.Progress;
import org.dcdd.api.QueryResult;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.ProgressThrottle;
import org.dcdd.runtime.budget.LargeStackThread;

/** A task that has been started. It is thread-safe. */
public final class Verification {
    private static final Duration INTERVAL = Duration.ofMillis(100);

    private final Cancellation cancellation = Cancellation.withoutAdvice();
    private final Set<String> warnings = new CopyOnWriteArraySet<>();
    private final JobExecution execution;
    private final CompletableFuture<List<QueryResult>> results;

    Verification(LoadedJob job, Consumer<Progress> listener) {
        job.model().warnings().forEach(warning -> warnings.add(warning.toString()));
        execution = JobExecution.embedded(job, cancellation, warnings::add, new ProgressThrottle(INTERVAL, listener));
        results = CompletableFuture.supplyAsync(
                () -> execution.run(null), work -> LargeStackThread.start("dcdd-run", work));
        LargeStackThread.start("dcdd-watch", this::giveUpIfOverdue);
    }

    /** Abandons a search that is stuck in one long step, and would otherwise outlast its limit. */
    private void giveUpIfOverdue() {
        while (!results.isDone()) {
            LockSupport.parkNanos(INTERVAL.toNanos());
            cancellation.overdue().map(execution::resultsSoFar).ifPresent(results::complete);
        }
    }

    /**
     * Waits for the results: one for each query, in their order. A query that a limit or {@link #cancel} has stopped is
     * {@code UNKNOWN}.
     *
     * @throws InterruptedException if the caller is interrupted; the verification is then cancelled
     * @throws CompletionException with whatever the progress listener has thrown
     */
    public List<QueryResult> await() throws InterruptedException {
        try {
            return results.get();
        } catch (InterruptedException interrupted) {
            cancel();
            throw interrupted;
        } catch (ExecutionException failure) {
            throw new CompletionException(failure.getCause());
        }
    }

    /** Returns the results of {@link #await} without blocking. */
    public CompletionStage<List<QueryResult>> result() {
        return results.minimalCompletionStage();
    }

    /** Returns the results of the leading queries while later ones are searched. The list may stay empty. The verdicts
     * are final, but the statistics of a search that goes on for other queries are not. */
    public List<QueryResult> earlyResults() {
        return execution.earlyResults();
    }

    /** Asks the search to stop. The verdicts found so far are kept. */
    public void cancel() {
        cancellation.request("the verification was cancelled");
    }

    /** Returns the warnings about the model and from the searches so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
