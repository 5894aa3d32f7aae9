package org.dcdd.diagram.layer;

/**
 * A layer's tables, as a multi-way decision diagram uses them. A type is a level, and every path passes every level. So
 * a node is known by its number alone, and the one node past the last level is number 0. Neighbouring values that have
 * the same child share one interval.
 */
public final class RowTables {
    private final Layer layer;
    private final Edges edges = new Edges();

    public RowTables(Layer layer) {
        this.layer = layer;
    }

    /** The reference by which a collection knows a node. */
    public static long refOf(int level, int node, int levels) {
        return level == levels ? Ref.TRUE : Ref.of(level, node);
    }

    public static int nodeOf(long ref) {
        return ref == Ref.TRUE ? 0 : Ref.index(ref);
    }

    public void read(int level, int node, Row row) {
        layer.read(Ref.of(level, node), edges);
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
    public int intern(int level, Row row) {
        edges.clear();
        for (int edge = 0; edge < row.size(); edge++) {
            edges.addMerging(
                    row.value(edge), row.value(edge) + 1, refOf(level + 1, row.child(edge), layer.typeCount()));
        }
        return Ref.index(layer.makeNode(level, edges));
    }
}
