package org.dcdd.checker.limit;

/** Counts the memory that one trace takes while it is built. */
public final class TraceMemoryBudget {
    /** What the smallest object takes under the launcher's alignment. */
    public static final int OBJECT_BYTES = 64;

    private final LimitChecker limiter;
    private final MemoryBudget budget;
    private long left;

    TraceMemoryBudget(LimitChecker limiter, MemoryBudget budget, long left) {
        this.limiter = limiter;
        this.budget = budget;
        this.left = left;
    }

    /**
     * @param bytes negative for memory that is given back
     * @throws StopException if so much is not left, or the job is to stop
     */
    public void take(long bytes) {
        left -= bytes;
        if (left < 0) {
            throw budget.exceededBy("the trace");
        }
        check();
    }

    /** @throws StopException if the job is to stop */
    public void check() {
        limiter.check();
    }

    /** For work whose memory is garbage afterwards. What it takes does not count here. */
    public TraceMemoryBudget forAttempt() {
        return new TraceMemoryBudget(limiter, budget, left);
    }
}
