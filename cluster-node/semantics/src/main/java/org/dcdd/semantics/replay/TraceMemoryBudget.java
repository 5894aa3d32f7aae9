package org.dcdd.semantics.replay;

import java.util.function.Supplier;

/** Counts the memory that one trace takes while it is built, and stops the work at a limit of the job. */
public final class TraceMemoryBudget {
    /** What the smallest object takes under the launcher's alignment. */
    public static final int OBJECT_BYTES = 64;

    private final Runnable stopCheck;
    private final Supplier<RuntimeException> exhausted;
    private long left;

    /**
     * @param stopCheck throws if the job is to stop
     * @param exhausted makes the exception that is thrown when no memory is left
     */
    public TraceMemoryBudget(long bytes, Runnable stopCheck, Supplier<RuntimeException> exhausted) {
        this.left = bytes;
        this.stopCheck = stopCheck;
        this.exhausted = exhausted;
    }

    /**
     * Counts memory against the budget, and throws if too little is left or the job is to stop.
     *
     * @param bytes negative for memory that is given back
     */
    public void take(long bytes) {
        left -= bytes;
        if (left < 0) {
            throw exhausted.get();
        }
        check();
    }

    /** Throws if the job is to stop. */
    public void check() {
        stopCheck.run();
    }

    /** A copy for work whose memory is garbage afterwards. What that work takes does not count here. */
    public TraceMemoryBudget forAttempt() {
        return new TraceMemoryBudget(left, stopCheck, exhausted);
    }
}
