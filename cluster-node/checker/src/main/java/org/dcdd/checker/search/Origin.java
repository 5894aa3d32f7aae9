package org.dcdd.checker.search;

/** Where a node came from: its parent, and its rank among that one's successors. */
public record Origin(long parent, int rank) {
    /** The parent of the initial nodes. */
    public static final long NO_NODE = -1;

    /** The shard that found a node. */
    public static int shardOf(long node) {
        return (int) (node >>> Integer.SIZE);
    }
}
