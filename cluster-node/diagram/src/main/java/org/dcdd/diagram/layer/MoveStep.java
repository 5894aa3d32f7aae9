package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * Moves levels between neighbours, towards the ranges that they should have. A level's nodes travel in their order, so
 * every reference stays valid. One trip carries a limited parcel over each border; a layer passes on what it has just
 * received if that belongs further on. The trips are repeated until nothing is left, with no other step in between.
 *
 * <pre>
 * request: the number of layers, and the first type and the end that each should have
 *          a parcel of levels from above
 * answer:  whether this layer and those below it have their ranges
 *          a parcel of levels from below
 * parcel:  for each level   its type and its node count, then how many nodes follow, and those nodes
 * </pre>
 */
final class MoveStep implements LayerStep {
    private static final int PARCEL_WORDS = 1 << 16;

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
        WordBuffer parcel = new WordBuffer();
        while (layer.range().first() < Math.min(target.first(), layer.range().end())
                && pack(layer.range().first(), parcel)) {
            layer.setRange(layer.range().first() + 1, layer.range().end());
        }
        answer.writeBoolean(settledBelow && layer.range().equals(target));
        answer.writeAll(parcel);
    }

    /** Adds as much of a level as the parcel takes, and tells whether all of it has now gone. */
    private boolean pack(int type, WordBuffer parcel) {
        Level level = layer.level(type);
        parcel.writeInt(type);
        parcel.writeInt(layer.nodeCount(type));
        int countAt = parcel.size();
        parcel.writeInt(0);
        while (level != null && level.handedOver < level.nodeCount()) {
            if (parcel.size() > PARCEL_WORDS && parcel.intAt(countAt) > 0) {
                return false;
            }
            level.read(level.handedOver++, edges);
            edges.writeTo(parcel);
            parcel.setInt(countAt, parcel.intAt(countAt) + 1);
        }
        layer.setLevel(type, null);
        return true;
    }

    /** Takes in the next part of a level, and tells whether it is now whole. */
    private boolean unpack(WordBuffer parcel) {
        int type = parcel.readInt();
        int nodes = parcel.readInt();
        if (nodes > 0 && layer.level(type) == null) {
            layer.setLevel(type, layer.newLevel(type, nodes));
        }
        for (int count = parcel.readInt(); count > 0; count--) {
            edges.readFrom(parcel);
            layer.makeNode(type, edges);
        }
        return layer.nodeCount(type) == nodes;
    }
}
