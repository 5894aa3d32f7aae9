package org.dcdd.runtime.budget;

import java.math.BigInteger;
import java.util.List;
import org.dcdd.api.Statistics;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.TypeRange;

/** The figures of {@link Statistics} that a search measures itself. The first of the members, if there are any, ran the driver. */
public record SearchStatistics(
        BigInteger discreteStates,
        long exploredStates,
        long nodes,
        long discreteBytes,
        long zoneBytes,
        long workingBytes,
        long messages,
        List<Statistics.Share> members,
        List<Statistics.Type> types) {
    /** The statistics of a query that has had no search. */
    public static final SearchStatistics NONE = counted(BigInteger.ZERO, 0);

    /** Counts alone, for a search that never began or whose tables can no longer be read. */
    public static SearchStatistics counted(BigInteger discreteStates, long exploredStates) {
        return new SearchStatistics(discreteStates, exploredStates, 0, 0, 0, 0, 0, List.of(), List.of());
    }

    /** A member's part of a diagram or of a zone store. */
    public static Statistics.Share share(
            String address, int group, LayerUsage zones, long discreteBytes, long peakBytes) {
        TypeRange range = zones.range();
        return new Statistics.Share(
                address,
                group,
                range.first(),
                range.end() - 1,
                zones.nodes(),
                zones.bytes(),
                discreteBytes,
                peakBytes,
                0,
                0);
    }

    /** Lists members that hold nothing of the search. */
    public SearchStatistics withEmptyShares(List<String> addresses) {
        List<Statistics.Share> shares = addresses.stream()
                .map(address -> new Statistics.Share(address, 0, 0, -1, 0, 0, 0, 0, 0, 0))
                .toList();
        return new SearchStatistics(
                discreteStates, exploredStates, nodes, discreteBytes, zoneBytes, workingBytes, messages, shares, types);
    }

    public SearchStatistics plusExplored(long states) {
        return new SearchStatistics(
                discreteStates,
                exploredStates + states,
                nodes,
                discreteBytes,
                zoneBytes,
                workingBytes,
                messages,
                members,
                types);
    }
}
