package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.Batch;

/**
 * Starts an empty diagram, in place of whatever the layers held.
 *
 * <pre>
 * request: the number of types, and the node format
 * answer:  nothing
 * </pre>
 */
record OpenStep(Layer layer) implements Step {
    @Override
    public boolean descend(Batch request, Batch forwarded) {
        layer.open(request.readInt(), NodeFormat.valueOf(request.readString()));
        forwarded.writeAll(request);
        return !layer.isBottom();
    }

    @Override
    public void ascend(Batch answerFromBelow, Batch answer) {}
}
