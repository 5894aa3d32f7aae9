package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dcdd.api.QueryResult;
import org.dcdd.cli.report.TraceCutoff;
import org.dcdd.job.Cancellation;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.budget.StopException;
import org.jspecify.annotations.Nullable;

/**
 * Ensures that Ctrl-C, SIGTERM, the time limit or an output failure ends a command, whatever it is doing. Work that
 * does not stop by itself is abandoned: its thread keeps running until the process ends.
 */
final class RunSupervisor implements AutoCloseable, TraceCutoff {
    private static final String INTERRUPTED = "the run was interrupted";
    private static final int POLL_MILLIS = 50;

    /** How long traces are still written after a stop, so that the answered queries keep their traces. */
    private static final long TRACE_GRACE_NANOS = 400_000_000;

    /** After a signal, printing that lasts this long is assumed to be blocked on a full pipe. */
    private static final long BLOCKED_NANOS = 1_500_000_000;

    /** Thrown when work has been abandoned because of a limit or a signal. */
    static final class AbandonedException extends RuntimeException {
        private AbandonedException(String reason) {
            super(reason, null, false, false);
        }
    }

    private final Console console;
    private final Duration gracePeriod;
    private final AtomicInteger signals = new AtomicInteger();
    private final Signals handlers;
    private volatile @Nullable Long deadline;
    private volatile @Nullable String stopReason;
    private volatile @Nullable StoppableRun running;
    private volatile @Nullable ProgressLine progressLine;
    private volatile @Nullable Long printingSince;
    private volatile boolean closed;
    private @Nullable Long tracesEndAt;
    private Optional<String> whyCutOff = Optional.empty();

    /** The time limit counts from this call. */
    RunSupervisor(Console console, Optional<Duration> timeLimit) {
        this(console, timeLimit, Cancellation.GRACE_PERIOD);
    }

    /** @param gracePeriod how long work that cannot be cancelled may continue after a stop */
    RunSupervisor(Console console, Optional<Duration> timeLimit, Duration gracePeriod) {
        this.console = console;
        this.gracePeriod = gracePeriod;
        timeLimit.ifPresent(this::setDeadlineIn);
        handlers = Signals.handle(this::onSignal);
    }

    Console console() {
        return console;
    }

    private void setDeadlineIn(Duration time) {
        deadline = System.nanoTime() + time.toNanos();
    }

    Optional<Duration> timeLeft() {
        return Optional.ofNullable(deadline).map(end -> Duration.ofNanos(end - System.nanoTime()));
    }

    private void onSignal() {
        if (signals.incrementAndGet() == 1) {
            LargeStackThread.start("dcdd-signal", this::haltIfOutputBlocks);
            stop(INTERRUPTED);
            Runnable notice = () -> console.err().println("dcdd: stopping; a second signal ends the run at once");
            Optional.ofNullable(progressLine).ifPresentOrElse(line -> line.interrupt(notice), notice);
        }
    }

    /** Halts the JVM, since nothing interrupts a write to a full pipe. A search may first save its checkpoint. */
    private void haltIfOutputBlocks() {
        long start = System.nanoTime();
        while (!closed) {
            LockSupport.parkNanos(Duration.ofMillis(POLL_MILLIS).toNanos());
            Long since = printingSince;
            StoppableRun run = running;
            if (since != null
                    && Math.min(System.nanoTime() - since, System.nanoTime() - start) > BLOCKED_NANOS
                    && (run == null || signals.get() > 1 || run.overdue().isPresent())) {
                Runtime.getRuntime().halt(ExitStatus.NO_VERDICT);
            }
        }
    }

    private synchronized void stop(String reason) {
        StoppableRun run = running;
        if (stopReason == null) {
            stopReason = reason;
            if (run != null) {
                run.stop(reason);
            }
        }
    }

    private Optional<String> whyToStop() {
        Long end = deadline;
        String reason = stopReason;
        return Optional.ofNullable(
                reason == null && end != null && System.nanoTime() - end >= 0 ? StopException.TIME_IS_UP : reason);
    }

    /**
     * Runs work that checks no limit itself, such as loading a model.
     *
     * @throws AbandonedException if the work outlasts the grace period after a stop, or fills the heap
     */
    <T> T runWithinLimits(Supplier<T> work) {
        long[] lastInTime = {System.nanoTime()};
        Supplier<Optional<String>> overdue = () -> {
            if (whyToStop().isEmpty()) {
                lastInTime[0] = System.nanoTime();
            }
            return whyToStop().filter(reason -> System.nanoTime() - lastInTime[0] > gracePeriod.toNanos());
        };
        try {
            return watch(work, overdue, reason -> {
                throw new AbandonedException(reason);
            });
        } catch (OutOfMemoryError full) {
            throw new AbandonedException(StopException.heapIsFull());
        }
    }

    /**
     * Runs a job, prints each result as soon as it is known, and returns all results.
     *
     * @param completion may amend the results that arrive at the end of the run
     */
    List<QueryResult> await(
            StoppableRun run,
            ProgressLine line,
            OrderedResultPrinter printer,
            UnaryOperator<List<QueryResult>> completion) {
        progressLine = line;
        synchronized (this) {
            running = run;
            Optional.ofNullable(stopReason).ifPresent(run::stop);
        }
        Supplier<Optional<String>> overdue = () -> {
            run.timeLeft().ifPresent(this::setDeadlineIn);
            print(() -> printer.offer(run.earlyResults()));
            line.refresh();
            return run.overdue();
        };
        List<QueryResult> results;
        try (line) {
            results = resultsOf(run, overdue);
        }
        run.timeLeft().ifPresent(this::setDeadlineIn);
        print(() -> {
            printer.offer(run.earlyResults());
            printer.offer(completion.apply(results));
        });
        return printer.printed();
    }

    private List<QueryResult> resultsOf(StoppableRun run, Supplier<Optional<String>> overdue) {
        try {
            return watch(() -> call(run), overdue, run::resultsSoFar);
        } catch (OutOfMemoryError full) {
            return run.resultsSoFar(StopException.heapIsFull());
        } finally {
            running = null;
        }
    }

    private List<QueryResult> call(StoppableRun run) {
        try {
            return run.call();
        } finally {
            running = null;
        }
    }

    /** Runs code that prints results, and stops the run if the output has failed. All such code must use this. */
    void print(Runnable printing) {
        printingSince = System.nanoTime();
        try {
            printing.run();
        } finally {
            printingSince = null;
        }
        console.outputFailure().ifPresent(this::stop);
    }

    private <T> T watch(Supplier<T> work, Supplier<Optional<String>> overdue, Function<String, T> givingUp) {
        FutureTask<T> task = new FutureTask<>(work::get);
        try {
            Thread worker = LargeStackThread.start("dcdd-run", task);
            while (true) {
                // Waiting allocates nothing, so a heap that fills fails the work and not this thread.
                worker.join(POLL_MILLIS);
                Optional<String> reason = task.isDone() ? Optional.empty() : checkOverdue(overdue);
                if (task.isDone()) {
                    return task.get();
                }
                if (reason.isPresent()) {
                    return givingUp.apply(reason.get());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stop(INTERRUPTED);
            return givingUp.apply(INTERRUPTED);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(failure.getCause());
        }
    }

    private Optional<String> checkOverdue(Supplier<Optional<String>> overdue) {
        try {
            return signals.get() > 1 ? Optional.of(INTERRUPTED) : overdue.get();
        } catch (OutOfMemoryError full) {
            // The work's thread will run out of memory too, and report it.
            return Optional.empty();
        }
    }

    @Override
    public Optional<String> reason() {
        Optional<String> stop = whyToStop();
        if (stop.isPresent() && tracesEndAt == null) {
            tracesEndAt = System.nanoTime() + TRACE_GRACE_NANOS;
        }
        Optional<String> failure = printingSince == null ? Optional.empty() : console.outputFailure();
        if (failure.isPresent()) {
            return failure;
        }
        boolean isDue = tracesEndAt != null && (signals.get() > 1 || System.nanoTime() - tracesEndAt >= 0);
        Optional<String> reason = isDue ? stop : Optional.empty();
        whyCutOff = whyCutOff.or(() -> reason);
        return reason;
    }

    /** Returns the given status or, after reporting that a trace was cut off, the status of an unfinished run. */
    int exitStatus(int status) {
        whyCutOff.ifPresent(reason -> console.error("a trace was not written to its end: " + reason));
        return whyCutOff.isPresent() ? ExitStatus.NO_VERDICT : status;
    }

    @Override
    public void close() {
        closed = true;
        handlers.close();
    }
}
