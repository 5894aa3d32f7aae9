package org.dcdd.engine.zones.search;

/** Where a node came from: its parent, and its rank among that one's successors. */
public record ParentLink(long parent, int rank) {
    /** The parent of the initial nodes. */
    public static final long NO_NODE = -1;

    /** The shard that keeps a node's origin. */
    public static int shardOf(long node, int shardCount) {
        return ParentTable.shardOf(node, shardCount);
    }
}
