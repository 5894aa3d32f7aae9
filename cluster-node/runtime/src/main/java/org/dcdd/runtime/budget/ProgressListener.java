package org.dcdd.runtime.budget;

import java.math.BigInteger;

/** Hears often how far a search has come. It may stop the search by throwing a {@link StopException}. */
@FunctionalInterface
public interface ProgressListener {
    ProgressListener NONE = (discreteStates, exploredStates, waitingStates, bytes) -> {};

    /** @param bytes what the search holds, on all members together */
    void report(BigInteger discreteStates, long exploredStates, long waitingStates, long bytes);
}
