package org.dcdd.protocol;

/** A job that is running or waiting. */
public record JobStatus(long id, String model, boolean running, long discreteStates, long exploredStates) {}
