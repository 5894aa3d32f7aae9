package org.dcdd.diagram.layer;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.PairTable;

/**
 * Mark and sweep. Marks spread down, level by level. On the way back each layer slides its live nodes together, which
 * leaves no holes, and tells the layer above where the nodes that it refers to now lie. Any reference that is not among
 * the roots is void afterwards.
 *
 * <pre>
 * request: a count, and the roots
 * answer:  the bytes that this layer and those below it still hold
 *          the new reference for each root
 * </pre>
 */
final class CollectStep implements Step {
    private final Layer layer;
    private Batch roots = new Batch();
    private PairTable rootsBelow = new PairTable();

    CollectStep(Layer layer) {
        this.layer = layer;
    }

    @Override
    public void descend(Batch request, Batch forwarded) {
        forEachLevel(Level::unmarkAll);
        for (int count = request.readInt(); count > 0; count--) {
            long root = request.readLong();
            roots.writeLong(root);
            mark(root);
        }
        forEachLevel(this::markChildren);
        // The layers below must sweep even if nothing there is live.
        if (layer.range().end() < layer.typeCount()) {
            forwarded.writeInt(rootsBelow.size());
            for (int index = 0; index < rootsBelow.size(); index++) {
                forwarded.writeLong(rootsBelow.first(index));
            }
        }
    }

    @Override
    public void ascend(Batch answerFromBelow, Batch answer) {
        long bytesBelow = answerFromBelow.hasRemaining() ? answerFromBelow.readLong() : 0;
        long[] movedBelow = new long[rootsBelow.size()];
        Arrays.setAll(movedBelow, index -> answerFromBelow.readLong());
        forEachLevel(Level::planCompaction);
        forEachLevel(level -> redirectChildren(level, movedBelow));
        Batch movedRoots = new Batch();
        while (roots.hasRemaining()) {
            movedRoots.writeLong(moved(roots.readLong(), movedBelow));
        }
        layer.compact();
        answer.writeLong(bytesBelow + layer.bytes());
        answer.writeAll(movedRoots);
        // These grow with the diagram, so they are let go and not kept for the next collection.
        roots = new Batch();
        rootsBelow = new PairTable();
    }

    private void mark(long ref) {
        if (layer.owns(ref)) {
            layer.levelOf(ref).mark(Ref.address(ref));
        } else if (!Ref.isTerminal(ref)) {
            rootsBelow.intern(ref, 0);
        }
    }

    private void markChildren(Level level) {
        for (int node = 0; node < level.end(); node = level.after(node)) {
            for (int edge = 0; level.isLive(node) && edge < level.edgeCount(node); edge++) {
                mark(level.child(node, edge));
            }
        }
    }

    private void redirectChildren(Level level, long[] movedBelow) {
        for (int node = 0; node < level.end(); node = level.after(node)) {
            for (int edge = 0; level.isLive(node) && edge < level.edgeCount(node); edge++) {
                level.redirect(node, edge, moved(level.child(node, edge), movedBelow));
            }
        }
    }

    private long moved(long ref, long[] movedBelow) {
        if (layer.owns(ref)) {
            return Ref.of(Ref.type(ref), layer.levelOf(ref).plannedAddress(Ref.address(ref)));
        }
        return Ref.isTerminal(ref) ? ref : movedBelow[rootsBelow.intern(ref, 0)];
    }

    /** From the top down. */
    private void forEachLevel(Consumer<Level> action) {
        for (int type = layer.range().first(); type < layer.range().end(); type++) {
            Level level = layer.level(type);
            if (level != null) {
                action.accept(level);
            }
        }
    }
}
