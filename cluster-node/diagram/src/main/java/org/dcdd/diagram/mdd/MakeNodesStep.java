package org.dcdd.diagram.mdd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerStep;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Makes one MDD node on each of the first few levels, from the bottom up.
 *
 * <pre>
 * request: a node's edges for each level from the receiving layer's first on; all but the last lead to the next
 * answer:  the number of the first node
 * </pre>
 */
final class MakeNodesStep implements LayerStep {
    private final Supplier<OperationRunner> runners;
    private final Deque<MddEdges> nodes = new ArrayDeque<>();

    MakeNodesStep(Supplier<OperationRunner> runners) {
        this.runners = runners;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        while (request.hasRemaining()
                && nodes.size() < runners.get().layer.range().size()) {
            MddEdges edges = new MddEdges();
            edges.readFrom(request);
            nodes.push(edges);
        }
        forwarded.writeRest(request);
        return forwarded.hasRemaining();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        OperationRunner runner = runners.get();
        int next = answerFromBelow.hasRemaining() ? answerFromBelow.readInt() : CallFrame.EMPTY;
        while (!nodes.isEmpty()) {
            MddEdges edges = nodes.pop();
            for (int edge = 0; edge < edges.size() && next != CallFrame.EMPTY; edge++) {
                edges.setChild(edge, next);
            }
            next = runner.tables.intern(runner.layer.range().first() + nodes.size(), edges);
        }
        answer.writeInt(next);
    }
}
