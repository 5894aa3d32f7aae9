package org.dcdd.engine.zones.search;

/** The order in which waiting states are expanded. */
public enum SearchOrder {
    /**
     * Unconstrained zones first, since nothing can cover them later, and otherwise breadth-first. Once many discrete
     * states have been expanded twice, by {@link TopologicalRank}: then the paths that meet at a state tend to arrive before it
     * is expanded.
     */
    AUTO,
    BFS,
    DFS,
    /** Breadth-first, and a waiting state is never dropped for a deeper one, so that the first witness is a shortest. */
    SHORTEST
}
