package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * Measures each level, for {@link LevelSizes}.
 *
 * <pre>
 * request: nothing
 * answer:  for this layer and each below it   its first type and its end, then the nodes and the bytes of each type
 * </pre>
 */
record LevelSizesStep(Layer layer) implements LayerStep {
    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        return !layer.isBottom();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        answer.writeInt(layer.range().first());
        answer.writeInt(layer.range().end());
        for (int type = layer.range().first(); type < layer.range().end(); type++) {
            Level level = layer.level(type);
            answer.writeInt(layer.nodeCount(type));
            answer.writeLong(
                    (level == null ? 0 : level.bytes()) + layer.extension().bytesAt(type));
        }
        answer.writeAll(answerFromBelow);
    }
}
