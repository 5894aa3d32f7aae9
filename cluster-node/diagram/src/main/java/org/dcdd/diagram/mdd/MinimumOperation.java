package org.dcdd.diagram.mdd;

import org.dcdd.diagram.layer.MddEdges;

/** Finds the minimum of a measure over the states of a node. It makes no nodes. */
final class MinimumOperation implements LevelOperation {
    private final OperationRunner runner;
    private final CallFrame call;
    private final MddEdges source = new MddEdges();
    private int edge;
    private int arc;
    private long minimum;

    MinimumOperation(OperationRunner runner, CallFrame call) {
        this.runner = runner;
        this.call = call;
    }

    @Override
    public void begin() {
        runner.read(call.level, call.node, source);
        edge = 0;
        arc = 0;
        minimum = Relations.NOTHING;
    }

    @Override
    public long advance() {
        Relations relations = runner.relations;
        boolean readsHere = relations.top(call.operand) == call.level;
        for (; edge < source.size() && minimum > relations.lowerBound(call.operand); edge++, arc = 0) {
            Relations.Arc[] arcs = readsHere ? relations.arcs(call.operand, source.value(edge)) : null;
            for (; arc < (arcs == null ? 1 : arcs.length); arc++) {
                long below = runner.minimum(
                        call.level + 1, arcs == null ? call.operand : arcs[arc].residual(), source.child(edge));
                if (below == CallFrame.PENDING) {
                    return CallFrame.PENDING;
                }
                minimum = Math.min(minimum, below);
            }
        }
        return minimum;
    }
}
