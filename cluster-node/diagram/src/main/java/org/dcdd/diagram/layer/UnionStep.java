package org.dcdd.diagram.layer;

import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.memory.PairTable;

/**
 * Adds zones to diagrams. On the way down it drafts the new nodes; on the way up the {@link Reducer} finishes them. So
 * a node enters a unique table only when its children are final, and no duplicate ever exists.
 *
 * <p>A <em>task</em> is the union of one node with the zone's path from some position on. A strict union gives up when
 * its tasks outnumber its budget. Each task is counted by exactly one layer, so the outcome is the same however the
 * types are divided.
 *
 * <pre>
 * request: for each zone   the budget that is left, or OVERLAPPING
 *                          the rest of the path
 *                          a count, and the references to unite with that path
 * answer:  the bytes by which this layer and those below it grew
 *          for each zone   GAVE_UP, or DONE and the result for each reference
 * </pre>
 */
final class UnionStep implements Step {
    static final int OVERLAPPING = -1;
    static final int GAVE_UP = 0;
    static final int DONE = 1;

    private final Layer layer;
    private final Reducer reducer;
    private final ZonePath path = new ZonePath();
    private final PairTable tasks = new PairTable();
    private final IntArrayList tasksBelow = new IntArrayList();
    private final Edges existing = new Edges();
    private final Edges draft = new Edges();

    UnionStep(Layer layer) {
        this.layer = layer;
        this.reducer = new Reducer(layer);
    }

    @Override
    public void descend(Batch request, Batch forwarded) {
        reducer.clear();
        while (request.hasRemaining()) {
            draftUnion(request, forwarded);
        }
    }

    @Override
    public void ascend(Batch answerFromBelow, Batch answer) {
        reducer.reduce(answerFromBelow, answer);
    }

    private void draftUnion(Batch request, Batch forwarded) {
        int budget = request.readInt();
        boolean strict = budget != OVERLAPPING;
        path.readFrom(request);
        tasks.clear();
        tasksBelow.clear();
        int roots = request.readInt();
        reducer.beginUnion(strict, roots);
        for (int root = 0; root < roots; root++) {
            reducer.addRoot(unite(request.readLong(), 0));
        }
        for (int task = 0; task < tasks.size(); task++) {
            long node = tasks.first(task);
            int position = (int) tasks.second(task);
            int type = Math.min(Ref.type(node), path.type(position));
            if (type >= layer.range().end()) {
                tasksBelow.addInt(task);
                reducer.addTaskBelow();
            } else if (strict && budget-- == 0) {
                reducer.giveUp();
                return;
            } else {
                draftNode(type, node, position, strict);
                reducer.addDraft(type, draft);
            }
        }
        reducer.endUnion(!tasksBelow.isEmpty());
        if (!tasksBelow.isEmpty()) {
            forward(budget, forwarded);
        }
    }

    /** Every task below starts at the same position, the first past this layer, so its node alone names it. */
    private void forward(int budget, Batch forwarded) {
        forwarded.writeInt(budget);
        path.writeTo(forwarded, layer.range().end());
        forwarded.writeInt(tasksBelow.size());
        for (int index = 0; index < tasksBelow.size(); index++) {
            forwarded.writeLong(tasks.first(tasksBelow.getInt(index)));
        }
    }

    /** The union of a node and the rest of the path: a final reference, or a stand-in for a task's result. */
    private long unite(long node, int position) {
        if (node == Ref.TRUE || position == path.length()) {
            return Ref.TRUE;
        }
        return Reducer.resultOf(tasks.intern(node, position));
    }

    /** Whichever of the node and the path skips this type counts as having one edge over the whole line. */
    private void draftNode(int type, long node, int position, boolean strict) {
        existing.clear();
        if (Ref.type(node) == type) {
            layer.levelOf(node).read(Ref.address(node), existing);
        } else if (node != Ref.FALSE) {
            existing.add(TypeOrder.LOWEST, TypeOrder.HIGHEST, node);
        }
        boolean constrained = path.type(position) == type;
        int low = constrained ? path.low(position) : TypeOrder.LOWEST;
        int high = constrained ? path.high(position) : TypeOrder.HIGHEST;
        int next = constrained ? position + 1 : position;
        draft.clear();
        if (strict) {
            splitEdges(low, high, next);
        } else {
            extendEdge(low, high, next);
        }
    }

    /** Cuts the existing edges at the ends of the new interval, and leads all that lies within it on to the path. */
    private void splitEdges(int low, int high, int next) {
        int reached = low;
        for (int edge = 0; edge < existing.size(); edge++) {
            int from = existing.low(edge);
            int to = existing.high(edge);
            long child = existing.child(edge);
            if (from < low) {
                draft.add(from, Math.min(to, low), child);
            }
            reached = cover(reached, Math.min(from, high), Ref.FALSE, next);
            reached = cover(reached, Math.min(to, high), child, next);
            if (to > high) {
                draft.add(Math.max(from, high), to, child);
            }
        }
        cover(reached, high, Ref.FALSE, next);
    }

    private int cover(int from, int to, long child, int next) {
        if (from >= to) {
            return from;
        }
        draft.add(from, to, unite(child, next));
        return to;
    }

    /** Continues along the edge that has exactly the new interval, which is added if there is none. */
    private void extendEdge(int low, int high, int next) {
        int edge = 0;
        while (edge < existing.size()
                && (existing.low(edge) < low || (existing.low(edge) == low && existing.high(edge) < high))) {
            keep(edge++);
        }
        boolean present = edge < existing.size() && existing.low(edge) == low && existing.high(edge) == high;
        draft.add(low, high, unite(present ? existing.child(edge++) : Ref.FALSE, next));
        while (edge < existing.size()) {
            keep(edge++);
        }
    }

    private void keep(int edge) {
        draft.add(existing.low(edge), existing.high(edge), existing.child(edge));
    }
}
