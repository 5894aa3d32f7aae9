package org.dcdd.runtime.budget;

import java.math.BigInteger;
import org.dcdd.api.Progress;
import org.dcdd.semantics.replay.TraceMemoryBudget;

/**
 * Applies a job's limits to work that reports no progress of its own, such as building a trace. It forwards the
 * progress reports of the job's searches, and repeats the latest one during such work.
 */
public final class LimitChecker implements ProgressListener {
    private final ProgressListener progress;
    private final MemoryBudget budget;
    private final int members;
    private Progress latest = new Progress(BigInteger.ZERO, 0, 0, 0);

    /**
     * @param budget the budget of the process that does the work
     * @param members the number of members over which a search's memory is spread
     */
    public LimitChecker(ProgressListener progress, MemoryBudget budget, int members) {
        this.progress = progress;
        this.budget = budget;
        this.members = members;
    }

    @Override
    public void report(Progress now) {
        latest = now;
        check();
    }

    /** @throws StopException if the time is up, or the job has been asked to stop */
    public void check() {
        progress.report(latest);
    }

    /** The budget for one trace: the memory that the search has left. */
    public TraceMemoryBudget forTrace() {
        return new TraceMemoryBudget(
                budget.remainingBeside(latest.bytes() / members), this::check, () -> budget.exceededBy("the trace"));
    }
}
