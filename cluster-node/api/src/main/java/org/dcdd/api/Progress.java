package org.dcdd.api;

import java.math.BigInteger;

/**
 * The counts of the running search. A job may need several searches, and each counts from zero.
 *
 * @param waitingStates symbolic states that are still to be expanded, unless they turn out to be covered
 * @param bytes the memory that the search holds, on all members together
 */
public record Progress(BigInteger discreteStates, long exploredStates, long waitingStates, long bytes) {}
