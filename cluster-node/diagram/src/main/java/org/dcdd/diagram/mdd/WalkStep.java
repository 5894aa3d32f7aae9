package org.dcdd.diagram.mdd;

import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerStep;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Follows one path from a node. It takes the wanted value wherever there is such an edge, and otherwise the least.
 *
 * <pre>
 * request: a node, and a wanted value for each level from the receiving layer's first on
 * answer:  the value that was taken on each
 * </pre>
 */
final class WalkStep implements LayerStep {
    private final Supplier<OperationRunner> runners;
    private final MddEdges edges = new MddEdges();
    private final WordBuffer taken = new WordBuffer();

    WalkStep(Supplier<OperationRunner> runners) {
        this.runners = runners;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        OperationRunner runner = runners.get();
        int node = request.readInt();
        taken.clear();
        for (int level = runner.layer.range().first();
                level < runner.layer.range().end();
                level++) {
            runner.tables.read(level, node, edges);
            int edge = Math.max(0, edges.find(request.readInt()));
            taken.writeInt(edges.value(edge));
            node = edges.child(edge);
        }
        forwarded.writeInt(node);
        forwarded.writeRest(request);
        return forwarded.size() > 1;
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        answer.writeAll(taken);
        answer.writeAll(answerFromBelow);
    }
}
