package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.dcdd.api.QueryResult;
import org.dcdd.checker.limit.DeepThread;

/** Waits for a run, and sees to it that Ctrl-C, SIGTERM and the time limit end the wait, whatever the run is doing. */
final class Overseer {
    private static final String INTERRUPTED = "the run was interrupted";
    private static final int POLL_MILLIS = 100;

    private Overseer() {}

    private static void refresh(Run run, LiveLine liveLine, ResultFeed feed) {
        try {
            feed.offer(run.earlyResults());
            liveLine.refresh();
        } catch (OutOfMemoryError full) {
            // The search will meet that too, and say so.
        }
    }

    /** The feed gets the run's early results. It is for the caller to offer it the rest. */
    static List<QueryResult> await(Run run, Console console, LiveLine liveLine, ResultFeed feed) {
        List<QueryResult> results = watch(run, console, liveLine, feed);
        feed.offer(run.earlyResults());
        return results;
    }

    private static List<QueryResult> watch(Run run, Console console, LiveLine liveLine, ResultFeed feed) {
        FutureTask<List<QueryResult>> task = new FutureTask<>(run::call);
        AtomicInteger signals = new AtomicInteger();

        Signals handlers = Signals.handle(() -> {
            if (signals.incrementAndGet() == 1) {
                run.stop(INTERRUPTED);
                liveLine.interrupt(() -> console.err().println("dcdd: stopping; a second signal ends the run at once"));
            }
        });
        try (handlers;
                liveLine) {
            Thread runner = DeepThread.start("dcdd-run", task);
            while (true) {
                // Waiting allocates nothing, so a heap that fills fails the search and not this thread.
                runner.join(POLL_MILLIS);
                if (task.isDone()) {
                    return task.get();
                }
                refresh(run, liveLine, feed);
                Optional<String> reason = signals.get() > 1 ? Optional.of(INTERRUPTED) : run.overdue();
                if (reason.isPresent()) {
                    return run.resultsSoFar(reason.get());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            run.stop(INTERRUPTED);
            return run.resultsSoFar(INTERRUPTED);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(failure.getCause());
        }
    }
}
