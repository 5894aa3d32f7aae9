package org.dcdd.api;

import java.util.List;

/** What a search did and held. The fields mean what those of {@code stats} do in the command line's JSON. */
public record Statistics(
        String engine,
        String store,
        long discreteStates,
        long exploredStates,
        long resumedStates,
        long nodes,
        long discreteBytes,
        long zoneBytes,
        long workingBytes,
        double seconds,
        long messages,
        List<Share> members) {

    /** What one member held. It has no type if the last is below the first. */
    public record Share(
            String address, int group, int firstType, int lastType, long nodes, long zoneBytes, long discreteBytes) {}
}
