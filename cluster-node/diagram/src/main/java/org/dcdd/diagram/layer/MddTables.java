package org.dcdd.diagram.layer;

/**
 * A layer's tables, as a multi-way decision diagram uses them. A type is a level, and every path passes every level. So
 * a node is known by its number alone, and the one node past the last level is number 0. Neighbouring values that have
 * the same child share one interval.
 */
public final class MddTables {
    private final Layer layer;
    private final EdgeBuffer edges = new EdgeBuffer();

    public MddTables(Layer layer) {
        this.layer = layer;
    }

    /** The reference by which a collection knows a node. */
    public static long refOf(int level, int node, int levels) {
        return level == levels ? NodeRef.TRUE : NodeRef.of(level, node);
    }

    public static int nodeOf(long ref) {
        return ref == NodeRef.TRUE ? 0 : NodeRef.index(ref);
    }

    public void read(int level, int node, MddEdges row) {
        layer.read(NodeRef.of(level, node), edges);
        row.clear();
        for (int edge = 0; edge < edges.size(); edge++) {
            int child = nodeOf(edges.child(edge));
            // An interval that holds the largest int ends at the smallest.
            for (int value = edges.low(edge); value != edges.high(edge); value++) {
                row.add(value, child);
            }
        }
    }

    /** The number of the one node that has these edges. There must be some. */
    public int intern(int level, MddEdges row) {
        edges.clear();
        for (int edge = 0; edge < row.size(); edge++) {
            edges.addMerging(
                    row.value(edge), row.value(edge) + 1, refOf(level + 1, row.child(edge), layer.typeCount()));
        }
        return NodeRef.index(layer.makeNode(level, edges));
    }
}
