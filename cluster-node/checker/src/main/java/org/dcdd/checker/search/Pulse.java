package org.dcdd.checker.search;

/** Hears often how far a search has come. It may stop the search by throwing a {@link Stop}. */
@FunctionalInterface
public interface Pulse {
    void beat(long discreteStates, long exploredStates);
}
