package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * Moves levels between neighbouring layers, towards their target ranges. A level's nodes are sent in order, so every
 * reference stays valid. One request carries a chunk of limited size over each border, and a layer passes on what it
 * has just received if that belongs further on. Requests are repeated until all is moved, with no other step between.
 *
 * <pre>
 * request: the number of layers, and the first type and the end that each should have
 *          a chunk of levels from above
 * answer:  whether this layer and those below it have their ranges
 *          a chunk of levels from below
 * chunk:   for each level   its type and its node count, then how many nodes follow, and those nodes
 * </pre>
 */
final class MoveStep implements LayerStep {
    private static final int CHUNK_WORDS = 1 << 16;

    private final Layer layer;
    private final EdgeBuffer edges = new EdgeBuffer();
    private TypeRange target = new TypeRange(0, 0);

    MoveStep(Layer layer) {
        this.layer = layer;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        int rangeWords = 2 * request.readInt();
        int own = request.skip(rangeWords) + 2 * layer.position();
        target = new TypeRange(request.intAt(own), request.intAt(own + 1));
        forwarded.write(request, 0, 1 + rangeWords);
        while (request.hasRemaining() && unpack(request)) {
            layer.setRange(layer.range().first() - 1, layer.range().end());
        }
        while (layer.range().end() > Math.max(target.end(), layer.range().first())
                && pack(layer.range().end() - 1, forwarded)) {
            layer.setRange(layer.range().first(), layer.range().end() - 1);
        }
        return !layer.isBottom();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        boolean settledBelow = layer.isBottom() || answerFromBelow.readBoolean();
        while (answerFromBelow.hasRemaining() && unpack(answerFromBelow)) {
            layer.setRange(layer.range().first(), layer.range().end() + 1);
        }
        WordBuffer chunk = new WordBuffer();
        while (layer.range().first() < Math.min(target.first(), layer.range().end())
                && pack(layer.range().first(), chunk)) {
            layer.setRange(layer.range().first() + 1, layer.range().end());
        }
        answer.writeBoolean(settledBelow && layer.range().equals(target));
        answer.writeAll(chunk);
    }

    /** Writes as much of a level as fits in the chunk, and tells whether the whole level has now been sent. */
    private boolean pack(int type, WordBuffer chunk) {
        Level level = layer.level(type);
        chunk.writeInt(type);
        chunk.writeInt(layer.nodeCount(type));
        int countAt = chunk.size();
        chunk.writeInt(0);
        while (level != null && level.nodesSent < level.nodeCount()) {
            if (chunk.size() > CHUNK_WORDS && chunk.intAt(countAt) > 0) {
                return false;
            }
            level.read(level.nodesSent++, edges).writeTo(chunk);
            chunk.setInt(countAt, chunk.intAt(countAt) + 1);
        }
        layer.setLevel(type, null);
        return true;
    }

    /** Reads the next part of a level, and tells whether the level is now complete. */
    private boolean unpack(WordBuffer chunk) {
        int type = chunk.readInt();
        int nodes = chunk.readInt();
        if (nodes > 0 && layer.level(type) == null) {
            layer.setLevel(type, layer.newLevel(type, nodes));
        }
        for (int count = chunk.readInt(); count > 0; count--) {
            edges.readFrom(chunk);
            layer.makeNode(type, edges);
        }
        return layer.nodeCount(type) == nodes;
    }
}
