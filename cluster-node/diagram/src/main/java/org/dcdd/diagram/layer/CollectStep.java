package org.dcdd.diagram.layer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Garbage-collects a layer by mark and sweep. Marking goes down level by level. On the way up, each layer compacts its
 * levels by copying their live nodes, and tells the layer above the new references of the nodes that it points to.
 * Every reference other than the returned roots is invalid afterwards.
 *
 * <pre>
 * request: for each user of the diagram   a count, as a long, and its roots
 * answer:  for each user                  the bytes that this layer and those below it still hold, and its new roots
 * </pre>
 *
 * A user's part of the answer is as long as its part of the request.
 */
final class CollectStep implements LayerStep {
    /** One thread marks the children of so many nodes at a time. Fewer live nodes are not worth waking threads for. */
    private static final int NODES_PER_TASK = 1 << 11;

    private final Layer layer;
    private WordBuffer roots = new WordBuffer();
    private PairTable rootsBelow = new PairTable();
    private LiveNodes[] marks = {};

    CollectStep(Layer layer) {
        this.layer = layer;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        layer.imported.clear();
        layer.extension().forgetNodes();
        int first = layer.range().first();
        marks = new LiveNodes[layer.range().size()];
        Arrays.setAll(marks, index -> new LiveNodes(layer.nodeCount(first + index)));
        roots.writeAll(request);
        while (request.hasRemaining()) {
            for (long count = request.readLong(); count > 0; count--) {
                mark(request.readLong());
            }
        }
        for (int type = first; type < layer.range().end(); type++) {
            markChildren(type);
        }
        forwarded.writeLong(rootsBelow.size());
        for (int index = 0; index < rootsBelow.size(); index++) {
            forwarded.writeLong(rootsBelow.first(index));
        }
        // The layers below must sweep even if nothing there is live.
        return !layer.isBottom();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        long bytesBelow = layer.isBottom() ? 0 : answerFromBelow.readLong();
        long[] movedBelow = new long[rootsBelow.size()];
        Arrays.setAll(movedBelow, index -> answerFromBelow.readLong());
        compactLevels(movedBelow);
        while (roots.hasRemaining()) {
            answer.writeLong(bytesBelow + layer.bytes());
            for (long count = roots.readLong(); count > 0; count--) {
                answer.writeLong(moved(roots.readLong(), movedBelow));
            }
        }
        // These buffers grow with the diagram, so they are not kept for the next collection.
        roots = new WordBuffer();
        rootsBelow = new PairTable();
        marks = new LiveNodes[0];
    }

    private LiveNodes marksOf(int type) {
        return marks[type - layer.range().first()];
    }

    private void mark(long ref) {
        if (layer.owns(ref)) {
            marksOf(NodeRef.type(ref)).mark(NodeRef.index(ref));
        } else if (!NodeRef.isTerminal(ref)) {
            markBelow(ref);
        }
    }

    private synchronized void markBelow(long ref) {
        rootsBelow.intern(ref, 0);
    }

    /** Children lie in later levels, so this level's marks are final. */
    private void markChildren(int type) {
        LiveNodes live = marksOf(type);
        live.finishMarking();
        int nodes = layer.nodeCount(type);
        int tasks = live.total() == 0 ? 0 : 1 + (nodes - 1) / NODES_PER_TASK;
        threadsFor(live.total()).forEach(tasks, task -> {
            int first = task * NODES_PER_TASK;
            markChildren(type, first, first + Math.min(NODES_PER_TASK, nodes - first));
        });
    }

    private void markChildren(int type, int firstNode, int endNode) {
        LiveNodes live = marksOf(type);
        EdgeBuffer edges = new EdgeBuffer();
        for (int node = firstNode; node < endNode; node++) {
            if (live.isMarked(node)) {
                layer.read(NodeRef.of(type, node), edges);
                for (int edge = 0; edge < edges.size(); edge++) {
                    mark(edges.child(edge));
                }
            }
        }
    }

    /** The new number of every node is known, so the levels are independent. The largest begin first. */
    private void compactLevels(long[] movedBelow) {
        List<Integer> types = IntStream.range(
                        layer.range().first(), layer.range().end())
                .filter(type -> layer.level(type) != null)
                .boxed()
                .sorted(Comparator.comparingInt(type -> -marksOf(type).total()))
                .toList();
        long live = types.stream().mapToLong(type -> marksOf(type).total()).sum();
        threadsFor(live).forEach(types.size(), index -> {
            int type = types.get(index);
            layer.setLevel(type, marksOf(type).total() == 0 ? null : liveCopy(type, movedBelow));
        });
    }

    private ParallelLoop threadsFor(long liveNodes) {
        return liveNodes > NODES_PER_TASK ? layer.threads : ParallelLoop.SEQUENTIAL;
    }

    private Level liveCopy(int type, long[] movedBelow) {
        LiveNodes live = marksOf(type);
        EdgeBuffer edges = new EdgeBuffer();
        Level copy = layer.newLevel(type, live.total());
        for (int node = 0; node < layer.nodeCount(type); node++) {
            if (live.isMarked(node)) {
                layer.read(NodeRef.of(type, node), edges);
                for (int edge = 0; edge < edges.size(); edge++) {
                    edges.setChild(edge, moved(edges.child(edge), movedBelow));
                }
                copy.intern(edges, countedBySetLevel -> {});
            }
        }
        copy.trim();
        return copy;
    }

    private long moved(long ref, long[] movedBelow) {
        if (layer.owns(ref)) {
            return NodeRef.of(NodeRef.type(ref), marksOf(NodeRef.type(ref)).rank(NodeRef.index(ref)));
        }
        return NodeRef.isTerminal(ref) ? ref : movedBelow[rootsBelow.find(ref, 0)];
    }
}
