package org.dcdd.semantics.replay;

import java.util.function.Supplier;

/** Counts the memory that building one trace takes, and stops the work when a limit of the job is reached. */
public final class TraceMemoryBudget {
    /** The size of the smallest object under the launcher's object alignment. */
    public static final int OBJECT_BYTES = 64;

    /** The size of a fraction, with its two numbers. */
    public static final int FRACTION_BYTES = 5 * OBJECT_BYTES;

    private final Runnable stopCheck;
    private final Supplier<RuntimeException> exhausted;
    private long remaining;

    /**
     * @param stopCheck throws if the job is to stop
     * @param exhausted makes the exception that is thrown when no memory is left
     */
    public TraceMemoryBudget(long bytes, Runnable stopCheck, Supplier<RuntimeException> exhausted) {
        this.remaining = bytes;
        this.stopCheck = stopCheck;
        this.exhausted = exhausted;
    }

    /** Charges memory, or refunds it if negative. Throws if too little is left or the job is to stop. */
    public void charge(long bytes) {
        remaining -= bytes;
        if (remaining < 0) {
            throw exhausted.get();
        }
        check();
    }

    /** Throws if the job is to stop. */
    public void check() {
        stopCheck.run();
    }

    /** A copy for work whose memory becomes garbage afterwards. Charges to the copy do not affect this budget. */
    public TraceMemoryBudget forAttempt() {
        return new TraceMemoryBudget(remaining, stopCheck, exhausted);
    }
}
