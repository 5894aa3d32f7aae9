package org.dcdd.runtime.budget;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.store.StoreUsage;
import org.jspecify.annotations.Nullable;

/**
 * What a search has done and what it holds.
 *
 * @param workingBytes the most that its waiting lists, parent links and caches have held
 * @param messages those that passed between members
 * @param members empty if the search was embedded; the first is the one that conducted it
 * @param sets only for a saturation, which has no table of discrete states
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

    /** Of a query that has had no search. */
    public static final SearchStatistics NONE = counted(0, 0);

    /** What one member holds. */
    public record Member(String address, int group, LayerUsage zones, long discreteBytes, Load load) {
        public Member(String address, int group, LayerUsage zones, long discreteBytes) {
            this(address, group, zones, discreteBytes, new Load(0, 0, Duration.ZERO));
        }
    }

    /**
     * What only some engines measure of a member. The others leave it at zero.
     *
     * @param peakBytes the most that it has held
     */
    public record Load(long peakBytes, long operations, Duration busy) {}

    /** What a saturation has found, and its levels from the top down. */
    public record Sets(BigInteger discreteStates, List<Level> levels) {}

    /** What the nodes for one process, variable or clock take. */
    public record Level(String name, long nodes, long bytes) {}

    public static SearchStatistics embedded(
            long discreteStates, long exploredStates, long tableBytes, long workingBytes, StoreUsage store) {
        return new SearchStatistics(
                discreteStates, exploredStates, tableBytes, workingBytes, store, 0, List.of(), null);
    }

    /** For a search that never began, or whose tables can no longer be read. */
    public static SearchStatistics counted(long discreteStates, long exploredStates) {
        return embedded(discreteStates, exploredStates, 0, 0, new StoreUsage(0, 0, List.of()));
    }

    /** The same for a saturation. */
    public static SearchStatistics counted(BigInteger discreteStates, long calls) {
        return new SearchStatistics(
                0, calls, 0, 0, new StoreUsage(0, 0, List.of()), 0, List.of(), new Sets(discreteStates, List.of()));
    }

    /** The discrete states, whichever engine has counted them. */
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

    /** This embedded search, as made by the member that conducted another, while the rest held nothing. */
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
