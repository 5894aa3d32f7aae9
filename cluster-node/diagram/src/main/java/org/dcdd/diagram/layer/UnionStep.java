package org.dcdd.diagram.layer;

import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Adds a {@link PathBatch} of zones to a diagram. On the way down it drafts the new nodes, and on the way up the
 * {@link Reducer} interns them. So a node enters a unique table only when its children are final, and is never
 * duplicated.
 *
 * <p>A <em>task</em> is the union of one node with some of the paths, from some position on. A strict union gives up
 * when its tasks outnumber its budget. Each task is counted by exactly one layer, so the outcome is the same however
 * the types are divided.
 *
 * <pre>
 * request: for each union   the budget that is left, or OVERLAPPING
 *                           the remaining entries of the paths
 *                           a count, and that many references, each with the paths to unite it with
 * answer:  for each union   GAVE_UP, or DONE, the result for each reference, and the bytes that the layers gained
 * </pre>
 */
final class UnionStep implements LayerStep {
    static final int OVERLAPPING = -1;
    static final int GAVE_UP = 0;
    static final int DONE = 1;

    private static final int TASKS_PER_CHECK = 1 << 10;

    private final Layer layer;
    private final Reducer reducer;
    private final PathBatch pathBatch = new PathBatch();
    private final PairTable tasks = new PairTable();
    private final IntArrayList tasksBelow = new IntArrayList();
    private final EdgeBuffer existing = new EdgeBuffer();
    /** The intervals of a task's paths at one type. Each edge's child is the set of paths with that interval. */
    private final EdgeBuffer added = new EdgeBuffer();

    private final EdgeBuffer draft = new EdgeBuffer();

    UnionStep(Layer layer) {
        this.layer = layer;
        this.reducer = new Reducer(layer);
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        reducer.clear();
        while (request.hasRemaining()) {
            draftUnion(request, forwarded);
        }
        return forwarded.hasRemaining();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        reducer.reduce(answerFromBelow, answer);
    }

    private void draftUnion(WordBuffer request, WordBuffer forwarded) {
        int budget = request.readInt();
        boolean strict = budget != OVERLAPPING;
        pathBatch.readFrom(request);
        tasks.clear();
        tasksBelow.clear();
        int roots = request.readInt();
        reducer.beginUnion(strict, roots);
        for (int root = 0; root < roots; root++) {
            reducer.addRoot(unite(request.readLong(), request.readInt(), 0));
        }
        for (int task = 0; task < tasks.size(); task++) {
            if (task % TASKS_PER_CHECK == TASKS_PER_CHECK - 1) {
                layer.checkMemory(tasks.bytes() + reducer.bytes());
            }
            long node = tasks.first(task);
            int position = (int) tasks.second(task);
            int type = Math.min(NodeRef.type(node), pathBatch.type(position));
            if (type >= layer.range().end()) {
                tasksBelow.addInt(task);
                reducer.addTaskBelow();
            } else if (strict && budget-- == 0) {
                reducer.giveUp();
                return;
            } else {
                draftNode(type, node, pathsOf(task), position, strict);
                reducer.addDraft(type, draft);
            }
        }
        reducer.endUnion(!tasksBelow.isEmpty());
        if (!tasksBelow.isEmpty()) {
            forward(budget, forwarded);
        }
    }

    private int pathsOf(int task) {
        return (int) (tasks.second(task) >>> Integer.SIZE);
    }

    /** Writes the tasks for the layer below. They need no position: each starts at its paths' first entry there. */
    private void forward(int budget, WordBuffer forwarded) {
        int paths = 0;
        for (int index = 0; index < tasksBelow.size(); index++) {
            paths |= pathsOf(tasksBelow.getInt(index));
        }
        forwarded.writeInt(budget);
        pathBatch.writeTo(forwarded, layer.range().end(), paths);
        forwarded.writeInt(tasksBelow.size());
        for (int index = 0; index < tasksBelow.size(); index++) {
            forwarded.writeLong(tasks.first(tasksBelow.getInt(index)));
            forwarded.writeInt(pathsOf(tasksBelow.getInt(index)));
        }
    }

    /** Unites a node with the paths' entries from a position on. Returns a reference or a task's placeholder. */
    private long unite(long node, int paths, int position) {
        if (node == NodeRef.TRUE || pathBatch.anyHasEnded(paths, position)) {
            return NodeRef.TRUE;
        }
        return Reducer.placeholderFor(
                tasks.intern(node, ((long) paths << Integer.SIZE) | pathBatch.nextOf(paths, position)));
    }

    /** Drafts one task's node. A node or a path that skips this type counts as one edge over all values. */
    private void draftNode(int type, long node, int paths, int position, boolean strict) {
        existing.clear();
        if (NodeRef.type(node) == type) {
            layer.read(node, existing);
        } else if (node != NodeRef.FALSE) {
            existing.add(TypeOrder.LOWEST, TypeOrder.HIGHEST, node);
        }
        added.clear();
        int skipping = paths;
        int next = position;
        for (; next < pathBatch.length() && pathBatch.type(next) == type; next++) {
            if ((pathBatch.path(next) & paths) != 0) {
                added.addBits(pathBatch.low(next), pathBatch.high(next), pathBatch.path(next));
                skipping &= ~pathBatch.path(next);
            }
        }
        if (skipping != 0) {
            added.addBits(TypeOrder.LOWEST, TypeOrder.HIGHEST, skipping);
        }
        draft.clear();
        if (strict) {
            splitEdges(next);
        } else {
            extendEdges(next);
        }
    }

    /** Drafts disjoint edges: splits at the ends of all intervals, and unites each part with the paths it is in. */
    private void splitEdges(int next) {
        int edge = 0;
        int from = TypeOrder.LOWEST;
        while (from < TypeOrder.HIGHEST) {
            boolean inEdge = edge < existing.size() && existing.low(edge) <= from;
            int to = inEdge ? existing.high(edge) : edge < existing.size() ? existing.low(edge) : TypeOrder.HIGHEST;
            long child = inEdge ? existing.child(edge) : NodeRef.FALSE;
            int paths = 0;
            for (int interval = 0; interval < added.size(); interval++) {
                if (added.low(interval) > from) {
                    to = Math.min(to, added.low(interval));
                } else if (added.high(interval) > from) {
                    to = Math.min(to, added.high(interval));
                    paths |= (int) added.child(interval);
                }
            }
            if (paths != 0 || inEdge) {
                draft.add(from, to, paths == 0 ? child : unite(child, paths, next));
            }
            if (inEdge && to == existing.high(edge)) {
                edge++;
            }
            from = to;
        }
    }

    /** Drafts overlapping edges: each path follows the edge with exactly its interval, which is added if missing. */
    private void extendEdges(int next) {
        int edge = 0;
        for (int interval = 0; interval < added.size(); interval++) {
            int low = added.low(interval);
            int high = added.high(interval);
            while (edge < existing.size() && existing.compare(edge, low, high) < 0) {
                keep(edge++);
            }
            boolean present = edge < existing.size() && existing.compare(edge, low, high) == 0;
            long child = present ? existing.child(edge++) : NodeRef.FALSE;
            draft.add(low, high, unite(child, (int) added.child(interval), next));
        }
        while (edge < existing.size()) {
            keep(edge++);
        }
    }

    private void keep(int edge) {
        draft.add(existing.low(edge), existing.high(edge), existing.child(edge));
    }
}
