package org.dcdd.engine.zones.search;

/** The order in which waiting states are expanded. */
public enum SearchOrder {
    /**
     * Unconstrained zones first, since nothing can subsume them later, and otherwise breadth-first. After more than two
     * expansions per discrete state, the order switches to {@link TopologicalRank}: then the paths that meet at a state
     * tend to arrive before it is expanded.
     */
    AUTO,
    BFS,
    DFS,
    /** Breadth-first, and never drops a waiting state for a deeper one, so that the first witness is a shortest. */
    SHORTEST
}
