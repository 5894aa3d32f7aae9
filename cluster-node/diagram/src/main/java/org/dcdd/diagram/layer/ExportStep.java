package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.Batch;

/**
 * Reads out a stretch of one level.
 *
 * <pre>
 * request: a type, and the number of the first node
 * answer:  a count from 1, and so many nodes
 * </pre>
 */
final class ExportStep implements Step {
    private static final int PARCEL_WORDS = 1 << 16;

    private final Layer layer;
    private final Edges edges = new Edges();
    private int type;
    private int first;

    ExportStep(Layer layer) {
        this.layer = layer;
    }

    @Override
    public boolean descend(Batch request, Batch forwarded) {
        type = request.readInt();
        first = request.readInt();
        forwarded.writeAll(request);
        return type >= layer.range().end();
    }

    @Override
    public void ascend(Batch answerFromBelow, Batch answer) {
        if (type >= layer.range().end()) {
            answer.writeAll(answerFromBelow);
            return;
        }
        int countAt = answer.append(1);
        int node = first;
        while (node < layer.nodeCount(type) && answer.size() < PARCEL_WORDS) {
            layer.read(Ref.of(type, node++), edges);
            edges.writeTo(answer);
        }
        answer.setInt(countAt, node - first);
    }
}
