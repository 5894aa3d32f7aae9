package org.dcdd.runtime.budget;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.store.StoreUsage;
import org.jspecify.annotations.Nullable;

/**
 * The work and memory of a search.
 *
 * @param workingBytes the peak memory of its waiting lists, parent links and caches
 * @param messages the number of messages between members
 * @param members empty if the search was embedded; the first member ran the driver
 * @param sets null except for a saturation, which has no table of discrete states
 */
public record SearchStatistics(
        long discreteStates,
        long exploredStates,
        long tableBytes,
        long workingBytes,
        StoreUsage store,
        long messages,
        List<Member> members,
        @Nullable Sets sets) {

    /** The statistics of a query that has had no search. */
    public static final SearchStatistics NONE = counted(0, 0);

    /** The memory and load of one member. */
    public record Member(String address, int group, LayerUsage zones, long discreteBytes, Load load) {
        public Member(String address, int group, LayerUsage zones, long discreteBytes) {
            this(address, group, zones, discreteBytes, new Load(0, 0, Duration.ZERO));
        }
    }

    /** A member's figures that only some engines measure. The others leave them at zero. */
    public record Load(long peakBytes, long operations, Duration busy) {}

    /** The number of discrete states that a saturation has found, and its diagram's levels from the top down. */
    public record Sets(BigInteger discreteStates, List<Level> levels) {}

    /** The size of the diagram level for one process, variable or clock. */
    public record Level(String name, long nodes, long bytes) {}

    public static SearchStatistics embedded(
            long discreteStates, long exploredStates, long tableBytes, long workingBytes, StoreUsage store) {
        return new SearchStatistics(
                discreteStates, exploredStates, tableBytes, workingBytes, store, 0, List.of(), null);
    }

    /** Counts alone, for a search that never began or whose tables can no longer be read. */
    public static SearchStatistics counted(long discreteStates, long exploredStates) {
        return embedded(discreteStates, exploredStates, 0, 0, new StoreUsage(0, 0, List.of()));
    }

    /** Counts alone, for a saturation. */
    public static SearchStatistics counted(BigInteger discreteStates, long calls) {
        return new SearchStatistics(
                0, calls, 0, 0, new StoreUsage(0, 0, List.of()), 0, List.of(), new Sets(discreteStates, List.of()));
    }

    /** The number of discrete states, whichever engine has counted them. */
    public BigInteger count() {
        return sets == null ? BigInteger.valueOf(discreteStates) : sets.discreteStates();
    }

    /** The handles that lead from discrete states to their zones count as discrete. */
    public long discreteBytes() {
        return tableBytes + store.handleBytes();
    }

    public SearchStatistics plusExplored(long states) {
        return new SearchStatistics(
                discreteStates, exploredStates + states, tableBytes, workingBytes, store, messages, members, sets);
    }

    /** Attributes this embedded search to the member that drove another search. The other members hold nothing. */
    public SearchStatistics onDriverOf(SearchStatistics other) {

        List<Member> holders = new ArrayList<>();
        for (Member member : other.members) {
            holders.add(new Member(
                    member.address(),
                    member.group(),
                    holders.isEmpty()
                            ? store.layers().stream().findFirst().orElse(LayerUsage.withoutDiagram(store.zoneBytes()))
                            : LayerUsage.withoutDiagram(0),
                    holders.isEmpty() ? discreteBytes() : 0));
        }
        return new SearchStatistics(
                discreteStates, exploredStates, tableBytes, workingBytes, store, other.messages, holders, sets);
    }
}
