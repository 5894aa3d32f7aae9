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

    /** A search that is deep in one step would otherwise outlast its limit. */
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

    /** The same results, for a caller that does not wait. */
    public CompletionStage<List<QueryResult>> result() {
        return results.minimalCompletionStage();
    }

    /** The first few results, which are final, while later queries are still being searched. It may stay empty. */
    public List<QueryResult> earlyResults() {
        return execution.earlyResults();
    }

    /** Asks the search to stop. The verdicts that it has found so far stand. */
    public void cancel() {
        cancellation.request("the verification was cancelled");
    }

    /** What the model and the searches have warned of so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
