package org.dcdd.engine.zones.search;

import org.dcdd.model.Network;

/**
 * Turns a search order into ranks. The waiting states of the least rank are expanded first.
 *
 * <p>Going by levels, new states join the next level, which becomes the present one when no shard has anything before
 * it. So the shards keep in step, and their number hardly changes the work.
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
     * successors cover most of what the rest would lead to. Whatever is stored before those are found stays in the store.
     */
    boolean isProbe(int rank) {
        return order == SearchOrder.AUTO && beginsLevel(rank);
    }

    /** Whether a state of this rank belongs to a level that has been begun. */
    boolean isInThisLevel(int rank) {
        return rank == THIS_LEVEL && !byProgress;
    }

    /** For a state from a checkpoint, which may have been made in another order. */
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
