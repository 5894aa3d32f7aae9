package org.dcdd.runtime.budget;

import java.math.BigInteger;
import org.dcdd.api.Progress;

/** Receives a search's frequent progress reports. It may stop the search by throwing a {@link StopException}. */
@FunctionalInterface
public interface ProgressListener {
    ProgressListener NONE = progress -> {};

    void report(Progress progress);

    default void report(long discreteStates, long exploredStates, long waitingStates, long bytes) {
        report(new Progress(BigInteger.valueOf(discreteStates), exploredStates, waitingStates, bytes));
    }
}
