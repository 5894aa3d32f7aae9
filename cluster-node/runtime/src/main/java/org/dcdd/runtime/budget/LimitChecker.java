package org.dcdd.runtime.budget;

import java.math.BigInteger;
import org.dcdd.semantics.replay.TraceMemoryBudget;

/**
 * Holds work that has no figures of its own, such as building a trace, to a job's limits. It passes on the beats of the
 * job's searches, and repeats the latest one while such work goes on.
 */
public final class LimitChecker implements ProgressListener {
    private final ProgressListener progress;
    private final MemoryBudget budget;
    private final int members;
    private BigInteger discreteStates = BigInteger.ZERO;
    private long exploredStates;
    private long waitingStates;
    private long bytes;

    /**
     * @param budget that of the place where the work is done
     * @param members how many places share what a search holds
     */
    public LimitChecker(ProgressListener progress, MemoryBudget budget, int members) {
        this.progress = progress;
        this.budget = budget;
        this.members = members;
    }

    @Override
    public void report(BigInteger discrete, long explored, long waiting, long held) {
        discreteStates = discrete;
        exploredStates = explored;
        waitingStates = waiting;
        bytes = held;
        check();
    }

    /** @throws StopException if the time is up, or somebody has asked the job to stop */
    public void check() {
        progress.report(discreteStates, exploredStates, waitingStates, bytes);
    }

    /** The memory that the search has left for one trace. */
    public TraceMemoryBudget forTrace() {
        return new TraceMemoryBudget(
                budget.remainingBeside(bytes / members), this::check, () -> budget.exceededBy("the trace"));
    }
}
