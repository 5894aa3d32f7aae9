package org.dcdd.runtime.budget;

import java.math.BigInteger;

/** Receives a search's frequent progress reports. It may stop the search by throwing a {@link StopException}. */
@FunctionalInterface
public interface ProgressListener {
    ProgressListener NONE = (discreteStates, exploredStates, waitingStates, bytes) -> {};

    /** @param bytes the search's memory, on all members together */
    void report(BigInteger discreteStates, long exploredStates, long waitingStates, long bytes);
}
