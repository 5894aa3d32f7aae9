package org.dcdd.engine.zones.search;

/** A node's parent, and the node's position among that parent's successors. */
public record ParentLink(long parent, int rank) {
    /** The parent of the initial nodes. */
    public static final long NO_NODE = -1;
}
