package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * Reads out consecutive nodes of one level, for a {@link DiagramSnapshot}.
 *
 * <pre>
 * request: a type, and the number of the first node
 * answer:  a count of at least 1, and that many nodes
 * </pre>
 */
final class ExportStep implements LayerStep {
    private static final int CHUNK_WORDS = 1 << 16;

    private final Layer layer;
    private final EdgeBuffer edges = new EdgeBuffer();
    private int type;
    private int first;

    ExportStep(Layer layer) {
        this.layer = layer;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        type = request.readInt();
        first = request.readInt();
        forwarded.writeAll(request);
        return type >= layer.range().end();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        if (type >= layer.range().end()) {
            answer.writeAll(answerFromBelow);
            return;
        }
        int countAt = answer.append(1);
        int node = first;
        while (node < layer.nodeCount(type) && answer.size() < CHUNK_WORDS) {
            layer.read(NodeRef.of(type, node++), edges);
            edges.writeTo(answer);
        }
        answer.setInt(countAt, node - first);
    }
}
