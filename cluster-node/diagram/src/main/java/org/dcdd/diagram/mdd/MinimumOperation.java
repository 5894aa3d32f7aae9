package org.dcdd.diagram.mdd;

import org.dcdd.diagram.layer.MddEdges;

/** Finds the minimum of a measure over the states of a node. It makes no nodes. */
final class MinimumOperation implements LevelOperation {
    private final OperationRunner shop;
    private final OperationCall call;
    private final MddEdges source = new MddEdges();
    private int edge;
    private int arc;
    private long least;

    MinimumOperation(OperationRunner shop, OperationCall call) {
        this.shop = shop;
        this.call = call;
    }

    @Override
    public void begin() {
        shop.read(call.level, call.node, source);
        edge = 0;
        arc = 0;
        least = Relations.NOTHING;
    }

    @Override
    public long advance() {
        Relations relations = shop.relations;
        boolean readsHere = relations.top(call.operand) == call.level;
        for (; edge < source.size() && least > relations.floor(call.operand); edge++, arc = 0) {
            Relations.Arc[] arcs = readsHere ? relations.arcs(call.operand, source.value(edge)) : null;
            for (; arc < (arcs == null ? 1 : arcs.length); arc++) {
                long below =
                        shop.least(call.level + 1, arcs == null ? call.operand : arcs[arc].rest(), source.child(edge));
                if (below == OperationCall.PENDING) {
                    return OperationCall.PENDING;
                }
                least = Math.min(least, below);
            }
        }
        return least;
    }
}
