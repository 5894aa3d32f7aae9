package org.dcdd.checker.limit;

import java.math.BigInteger;

/**
 * Holds work that has no figures of its own, such as building a trace, to a job's limits. It passes on the beats of the
 * job's searches, and repeats the latest one while such work goes on.
 */
public final class Limiter implements Pulse {
    private final Pulse pulse;
    private final Allowance allowance;
    private final int members;
    private BigInteger discreteStates = BigInteger.ZERO;
    private long exploredStates;
    private long waitingStates;
    private long bytes;

    /**
     * @param allowance that of the place where the work is done
     * @param members how many places share what a search holds
     */
    public Limiter(Pulse pulse, Allowance allowance, int members) {
        this.pulse = pulse;
        this.allowance = allowance;
        this.members = members;
    }

    /** For work that nothing stops. */
    public static Limiter none() {
        return new Limiter(Pulse.NONE, Allowance.UNLIMITED, 1);
    }

    @Override
    public void beat(BigInteger discrete, long explored, long waiting, long held) {
        discreteStates = discrete;
        exploredStates = explored;
        waitingStates = waiting;
        bytes = held;
        check();
    }

    /** @throws Stop if the time is up, or somebody has asked the job to stop */
    public void check() {
        pulse.beat(discreteStates, exploredStates, waitingStates, bytes);
    }

    /** The memory that the search has left for one trace. */
    public TraceMemoryBudget forTrace() {
        return new TraceMemoryBudget(this, allowance, allowance.leftBeside(bytes / members));
    }
}
