package org.dcdd.protocol;

import java.math.BigInteger;

/** A job that is running or waiting. */
public record JobStatus(long id, String model, boolean running, BigInteger discreteStates, long exploredStates) {}
