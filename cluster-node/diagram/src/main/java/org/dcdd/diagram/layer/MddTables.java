package org.dcdd.diagram.layer;

/**
 * Stores the nodes of a quasi-reduced MDD in a layer's unique tables, with one type for each level. Every path visits
 * every level, so a number alone identifies a child, and the terminal below the last level is number 0. Consecutive
 * values that have the same child are stored as one interval.
 */
public final class MddTables {
    private final Layer layer;
    private final EdgeBuffer edges = new EdgeBuffer();

    public MddTables(Layer layer) {
        this.layer = layer;
    }

    /** Returns the {@link NodeRef} of a node, for use as a root in a collection. */
    public static long refOf(int level, int node, int levels) {
        return level == levels ? NodeRef.TRUE : NodeRef.of(level, node);
    }

    public static int nodeOf(long ref) {
        return ref == NodeRef.TRUE ? 0 : NodeRef.index(ref);
    }

    public void read(int level, int node, MddEdges mddEdges) {
        layer.read(NodeRef.of(level, node), edges);
        mddEdges.clear();
        for (int edge = 0; edge < edges.size(); edge++) {
            int child = nodeOf(edges.child(edge));
            // The test is != because the end of an interval that holds the largest int overflows.
            for (int value = edges.low(edge); value != edges.high(edge); value++) {
                mddEdges.add(value, child);
            }
        }
    }

    /** Returns the number of the unique node with these edges. There must be at least one edge. */
    public int intern(int level, MddEdges mddEdges) {
        edges.clear();
        for (int edge = 0; edge < mddEdges.size(); edge++) {
            int value = mddEdges.value(edge);
            edges.addMerging(value, value + 1, refOf(level + 1, mddEdges.child(edge), layer.typeCount()));
        }
        return NodeRef.index(layer.makeNode(level, edges));
    }
}
