package org.dcdd.checker.search;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.store.StoreUsage;

/**
 * What a search has done and what it holds.
 *
 * @param workingBytes the most that its waiting lists, parent links and caches have held
 * @param messages those that passed between members
 * @param members empty if the search was embedded; the first is the one that conducted it
 */
public record Effort(
        long discreteStates,
        long exploredStates,
        long tableBytes,
        long workingBytes,
        StoreUsage store,
        long messages,
        List<Member> members) {

    /** What one member holds. */
    public record Member(String address, int group, LayerUsage zones, long discreteBytes) {}

    public static Effort embedded(
            long discreteStates, long exploredStates, long tableBytes, long workingBytes, StoreUsage store) {
        return new Effort(discreteStates, exploredStates, tableBytes, workingBytes, store, 0, List.of());
    }

    /** For a search that never began, or whose tables can no longer be read. */
    public static Effort counted(long discreteStates, long exploredStates) {
        return embedded(discreteStates, exploredStates, 0, 0, new StoreUsage(0, 0, List.of()));
    }

    /** The handles that lead from discrete states to their zones count as discrete. */
    public long discreteBytes() {
        return tableBytes + store.handleBytes();
    }

    public Effort plusExplored(long states) {
        return new Effort(discreteStates, exploredStates + states, tableBytes, workingBytes, store, messages, members);
    }

    /** This embedded search, as made by the member that conducted another, while the rest held nothing. */
    public Effort onConductorOf(Effort other) {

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
        return new Effort(discreteStates, exploredStates, tableBytes, workingBytes, store, other.messages, holders);
    }
}
