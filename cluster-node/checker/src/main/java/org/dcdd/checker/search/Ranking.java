package org.dcdd.checker.search;

import org.dcdd.model.Network;
import org.dcdd.zone.Dbm;

/** Turns a search order into ranks. The waiting states of the least rank are expanded first. */
final class Ranking {
    private final SearchOrder order;
    private final Progress progress;
    private boolean byProgress;

    Ranking(SearchOrder order, Network network) {
        this.order = order;
        this.progress = new Progress(network);
    }

    void switchToProgress() {
        byProgress = true;
    }

    int of(int[] discrete, Dbm zone, int parentRank) {
        return switch (order) {
            case BFS, DFS -> 0;
            case SHORTEST -> parentRank + 1;
            case AUTO -> zone.isUnconstrained() ? 0 : byProgress ? 1 + progress.of(discrete) : 1;
        };
    }
}
