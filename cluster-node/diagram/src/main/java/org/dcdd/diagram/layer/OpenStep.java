package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * Starts an empty diagram, in place of whatever the layers held.
 *
 * <pre>
 * request: the number of types, and the node format
 * answer:  nothing
 * </pre>
 */
record OpenStep(Layer layer) implements LayerStep {
    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        layer.open(request.readInt(), NodeFormat.valueOf(request.readString()));
        forwarded.writeAll(request);
        return !layer.isBottom();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {}
}
