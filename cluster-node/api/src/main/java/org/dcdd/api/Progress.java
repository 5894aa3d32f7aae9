package org.dcdd.api;

import java.math.BigInteger;

/**
 * The counts of the oldest running search. A job may need several searches, and each counts from zero.
 *
 * @param waitingStates symbolic states that are still to be expanded, unless they turn out to be covered
 * @param bytes the memory that the search holds, on all members together
 * @param activity says which queries are open and which methods work on them; it is text for people, and may be empty
 */
public record Progress(
        BigInteger discreteStates, long exploredStates, long waitingStates, long bytes, String activity) {
    public Progress(BigInteger discreteStates, long exploredStates, long waitingStates, long bytes) {
        this(discreteStates, exploredStates, waitingStates, bytes, "");
    }

    public Progress withActivity(String other) {
        return new Progress(discreteStates, exploredStates, waitingStates, bytes, other);
    }
}
