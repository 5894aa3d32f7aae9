package org.dcdd.checker.search;

import java.util.List;
import org.dcdd.diagram.store.StoreUsage;

/** What a search has done and what it holds. */
public record Effort(long discreteStates, long exploredStates, long tableBytes, StoreUsage store) {
    /** For a search that never began, or whose tables can no longer be read. */
    public static Effort counted(long discreteStates, long exploredStates) {
        return new Effort(discreteStates, exploredStates, 0, new StoreUsage(0, 0, List.of()));
    }

    /** The handles that lead from discrete states to their zones count as discrete. */
    public long discreteBytes() {
        return tableBytes + store.handleBytes();
    }

    public Effort plusExplored(long states) {
        return new Effort(discreteStates, exploredStates + states, tableBytes, store);
    }
}
