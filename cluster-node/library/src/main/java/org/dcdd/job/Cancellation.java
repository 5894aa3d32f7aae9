package org.dcdd.job;

import java.time.Duration;
import java.util.Optional;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.JobOptions;
import org.jspecify.annotations.Nullable;

/** Asks one run of a job to stop, at its time limit or on request, and tells when to abandon it. Thread-safe. */
public final class Cancellation {
    /**
     * How long work may take to stop. This leaves time to print the results within two seconds of the stop. Tests raise
     * it, so that a busy machine changes no result.
     */
    public static final Duration GRACE_PERIOD = Duration.ofMillis(Long.getLong("dcdd.patienceMillis", 800));

    /** A long garbage collection may precede the checkpoint, which is worth waiting for. */
    private static final Duration CHECKPOINT_GRACE_PERIOD = Duration.ofMinutes(2);

    private record Request(String reason, long at) {}

    private final boolean keepsCheckpoints;
    private final String advice;
    private volatile @Nullable Request request;
    private volatile @Nullable Long deadline;
    private volatile boolean mustNotBeAbandoned;

    private Cancellation(boolean keepsCheckpoints, String advice) {
        this.keepsCheckpoints = keepsCheckpoints;
        this.advice = advice;
    }

    /** The reason for a stop recommends {@code --checkpoint} only if that could have saved the run's searches. */
    public static Cancellation forRun(JobOptions options, boolean keepsCheckpoints) {
        boolean advises = !keepsCheckpoints
                && Engines.REGISTRY.engineOf(options).capabilities.contains(Capability.SAVED_SEARCHES)
                && !options.get(CommonOptions.CROSS_CHECK);
        return new Cancellation(keepsCheckpoints, advises ? "; with --checkpoint DIR, a run keeps its progress" : "");
    }

    /** Returns a cancellation that never recommends {@code --checkpoint}, for callers that have no such flag. */
    public static Cancellation withoutAdvice() {
        return new Cancellation(false, "");
    }

    /** Sets the deadline, unless an earlier phase of the run has set one. */
    public void start(Optional<Duration> timeLeft) {
        if (deadline == null) {
            timeLeft.ifPresent(time -> deadline = System.nanoTime() + time.toNanos());
        }
    }

    /** Asks the run to stop. The first reason is kept. */
    public synchronized void request(String reason) {
        if (request == null) {
            request = new Request(reason + advice, System.nanoTime());
        }
    }

    private @Nullable Request requested() {
        Long end = deadline;
        if (request == null && end != null && System.nanoTime() - end >= 0) {
            request(StopException.TIME_IS_UP);
        }
        return request;
    }

    /** @throws StopException if the run is to stop */
    void throwIfRequested() {
        Request requested = requested();
        if (requested != null) {
            // A run that now saves a checkpoint is waited for. Any other run only collects its statistics.
            mustNotBeAbandoned = keepsCheckpoints;
            throw StopException.job(requested.reason());
        }
    }

    /** Runs code that writes a checkpoint. The run is not overdue meanwhile, and its grace period then restarts. */
    void whileSaving(Runnable saving) {
        boolean before = mustNotBeAbandoned;
        mustNotBeAbandoned = true;
        try {
            saving.run();
        } finally {
            mustNotBeAbandoned = before;
            synchronized (this) {
                Request requested = request;
                request = requested == null ? null : new Request(requested.reason(), System.nanoTime());
            }
        }
    }

    /** Returns the reason for the stop if the grace period has passed. The run should then be abandoned. */
    public Optional<String> overdue() {
        Duration gracePeriod = keepsCheckpoints ? CHECKPOINT_GRACE_PERIOD : GRACE_PERIOD;
        Request requested = requested();
        return requested != null && !mustNotBeAbandoned && System.nanoTime() - requested.at() > gracePeriod.toNanos()
                ? Optional.of(requested.reason())
                : Optional.empty();
    }
}
