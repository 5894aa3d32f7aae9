package org.dcdd.api;

import java.math.BigInteger;

/**
 * How far the search that is under way has come. A job may need several, each of which counts from zero.
 *
 * @param waitingStates symbolic states that are still to be expanded, unless they turn out to be covered
 * @param bytes what the search holds, on all members together
 */
public record Progress(BigInteger discreteStates, long exploredStates, long waitingStates, long bytes) {}
