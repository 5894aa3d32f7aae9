package org.dcdd.engine.zones.search;

import org.dcdd.model.Network;

/**
 * Turns a search order into ranks. The waiting states of the least rank are expanded first.
 *
 * <p>In a breadth-first order, new states join the next level, which becomes the current one when no shard has a state
 * of lower rank. So the shards stay in step, and their number hardly changes the work.
 */
final class SearchRanking {
    static final int THIS_LEVEL = 1;
    static final int NEXT_LEVEL = 2;

    private final SearchOrder order;
    private final TopologicalRank topologicalRank;
    private boolean byProgress;

    SearchRanking(SearchOrder order, Network network) {
        this.order = order;
        this.topologicalRank = new TopologicalRank(network);
    }

    void switchToProgress() {
        byProgress = true;
    }

    /** Whether a round of this rank begins a level. */
    boolean beginsLevel(int rank) {
        return rank == NEXT_LEVEL && !byProgress;
    }

    /**
     * Whether a round of this rank should be short. A few states of a level often lead to unconstrained zones, whose
     * successors subsume most of what the rest would lead to. Zones stored before those are found stay in the store.
     */
    boolean isProbe(int rank) {
        return order == SearchOrder.AUTO && beginsLevel(rank);
    }

    /** Whether a state of this rank belongs to the current level. */
    boolean isInThisLevel(int rank) {
        return rank == THIS_LEVEL && !byProgress;
    }

    /** The rank of a state from a checkpoint, which may have been made with another search order. */
    int ofRestored(CandidateZone node, boolean inThisLevel) {
        int rank = of(node);
        return inThisLevel && beginsLevel(rank) ? THIS_LEVEL : rank;
    }

    int of(CandidateZone node) {
        return switch (order) {
            case DFS -> 0;
            case BFS, SHORTEST -> NEXT_LEVEL;
            case AUTO -> node.isUnconstrained() ? 0 : byProgress ? 1 + topologicalRank.of(node.discrete()) : NEXT_LEVEL;
        };
    }
}
