package org.dcdd.diagram.mdd;

import java.util.Arrays;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * An MDD node that is being built and saturated in place, with its work list. Each edge must try every arc of the
 * level's events that starts from its value, and starts again whenever its child grows.
 *
 * <p>The order decides how many intermediate nodes are made. Edges take turns. In its turn an edge first follows the
 * <em>loops</em>, which keep its value, to a fixpoint, and then each of the other arcs, the <em>exits</em>. That keeps
 * sets regular where many processes compete. But where they pass a token, a turn finds only one exit that adds states.
 * Such an edge becomes <em>serial</em>: it ends its turn after each useful exit, and later continues from that exit in
 * the direction that the token took.
 */
final class NodeBuilder {
    static final int NO_ARC = -1;

    private static final int MANY_EXITS = 8;

    // The fields of an edge's entry in the work array.
    private static final int TRIED = 0;
    private static final int LOOP = 1;
    private static final int EXIT = 2;
    private static final int USEFUL_EXIT = 3;
    private static final int USEFUL_ARCS = 4;
    private static final int FLAGS = 5;
    private static final int WORDS = 6;

    private static final int QUEUED = 1;
    private static final int SERIAL = 2;
    private static final int GOES_BACK = 4;
    private static final int TOKEN_WENT_BACK = 8;

    final MddEdges edges = new MddEdges();

    /**
     * For each edge during saturation: the number of arcs tried since it grew, the last loop and the last exit tried,
     * the last exit that added states, the number of arcs that added states in this turn, and its flags.
     */
    private int[] work = {};

    /** From {@link #head} on, the values whose edges have arcs left to try. */
    private final WordBuffer queue = new WordBuffer();

    private int head;
    private boolean mustEndTurn;

    int childOf(int value) {
        int edge = edges.find(value);
        return edge < 0 ? CallFrame.EMPTY : edges.child(edge);
    }

    /** Sets a value's child without queueing it. Returns the edge's index, complemented if the edge is new. */
    int put(int value, int child) {
        int edge = edges.find(value);
        if (edge < 0) {
            edges.insert(~edge, value, child);
        } else {
            edges.setChild(edge, child);
        }
        return edge;
    }

    void beginSaturation() {
        queue.clear();
        head = 0;
        reserveWork();
        for (int edge = 0; edge < edges.size(); edge++) {
            clearWork(edge);
            enqueue(edge);
        }
    }

    private void reserveWork() {
        if (work.length < WORDS * edges.size()) {
            work = Arrays.copyOf(work, 2 * WORDS * edges.size());
        }
    }

    private void clearWork(int edge) {
        work[WORDS * edge + LOOP] = NO_ARC;
        work[WORDS * edge + USEFUL_EXIT] = NO_ARC;
        work[WORDS * edge + USEFUL_ARCS] = 0;
        work[WORDS * edge + FLAGS] = 0;
    }

    private void enqueue(int edge) {
        int at = WORDS * edge;
        int flags = work[at + FLAGS];
        work[at + TRIED] = 0;
        work[at + EXIT] = work[at + USEFUL_EXIT];
        work[at + FLAGS] = (flags & ~GOES_BACK) | ((flags & TOKEN_WENT_BACK) == 0 ? 0 : GOES_BACK) | QUEUED;
        if ((flags & QUEUED) == 0) {
            queue.writeInt(edges.value(edge));
        }
    }

    /** Records that the arc taken last is about to add states to the child of a value. */
    void noteUseful(int value, int exits) {
        int source = nextValue();
        int at = WORDS * edges.find(source);
        mustEndTurn |= value != source && (work[at + FLAGS] & SERIAL) != 0;
        work[at + USEFUL_ARCS]++;
        if (value == source) {
            work[at + FLAGS] &= ~SERIAL;
        } else {
            boolean wentBack = Math.floorMod(work[at + EXIT] - work[at + USEFUL_EXIT], exits) > exits / 2;
            work[at + FLAGS] = (work[at + FLAGS] & ~TOKEN_WENT_BACK) | (wentBack ? TOKEN_WENT_BACK : 0);
            work[at + USEFUL_EXIT] = work[at + EXIT];
        }
    }

    void grow(int value, int child) {
        int edge = put(value, child);
        if (edge < 0) {
            edge = ~edge;
            reserveWork();
            System.arraycopy(work, WORDS * edge, work, WORDS * (edge + 1), WORDS * (edges.size() - 1 - edge));
            clearWork(edge);
        }
        enqueue(edge);
    }

    boolean isSaturated() {
        return head == queue.size();
    }

    int nextValue() {
        return queue.intAt(head);
    }

    /** Returns the index of the next arc for {@link #nextValue}, or {@link #NO_ARC} if that value's turn has ended. */
    int takeArc(Relations.ArcList arcList) {
        int value = nextValue();
        int at = WORDS * edges.find(value);
        int exits = arcList.exits();
        if (mustEndTurn || work[at + TRIED] == arcList.arcs().length) {
            endTurn(value, at, exits);
            return NO_ARC;
        }
        if (work[at + TRIED]++ < arcList.loops()) {
            work[at + LOOP] = (work[at + LOOP] + 1) % arcList.loops();
            return work[at + LOOP];
        }
        work[at + EXIT] = Math.floorMod(work[at + EXIT] + ((work[at + FLAGS] & GOES_BACK) == 0 ? 1 : -1), exits);
        return arcList.loops() + work[at + EXIT];
    }

    private void endTurn(int value, int at, int exits) {
        if (mustEndTurn) {
            queue.writeInt(value);
        } else {
            work[at + FLAGS] &= ~QUEUED;
            work[at + FLAGS] |= work[at + USEFUL_ARCS] == 1 && exits >= MANY_EXITS ? SERIAL : 0;
        }
        mustEndTurn = false;
        work[at + USEFUL_ARCS] = 0;
        if (++head == queue.size()) {
            queue.clear();
            head = 0;
        }
    }

    long bytes() {
        return (long) Integer.BYTES * (WORDS + 2) * edges.size();
    }

    void writeWorkTo(WordBuffer out) {
        out.writeInts(work, WORDS * edges.size());
        out.writeBoolean(mustEndTurn);
        out.writeInt(queue.size() - head);
        out.write(queue, head, queue.size() - head);
    }

    /** Reads the work list. The edges must have been read already. */
    void readWorkFrom(WordBuffer in) {
        reserveWork();
        in.readInts(work, WORDS * edges.size());
        mustEndTurn = in.readBoolean();
        int values = in.readCount(1);
        queue.clear();
        head = 0;
        queue.write(in, in.skip(values), values);
    }
}
