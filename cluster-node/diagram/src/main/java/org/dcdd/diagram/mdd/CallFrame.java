package org.dcdd.diagram.mdd;

import java.util.function.IntBinaryOperator;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * The call that is under way on one level: an opcode, an operand and a node, together with the progress of its
 * {@link FireOperation}. The object is reused for each call. Frames are all that is saved at a pause: the other
 * operations hold no states that could be lost, and simply restart.
 */
final class CallFrame {
    /** The empty set, which has no node. */
    static final int EMPTY = -1;

    /** Returned in place of a result: ask again once the call that was started on the next level, if any, is done. */
    static final long PENDING = Long.MAX_VALUE;

    /** The value of {@link #fired} until the current arc's result is known. */
    static final long NOT_YET = -2;

    /** The phases of a firing. The three in the middle repeat until the node stops growing. */
    enum Phase {
        /** Applies the call's relation to the edges of the source node. */
        APPLYING,
        /** Fires, for each edge of the new node in turn, the events that read its value. */
        TAKING_TURNS,
        /** Unites the children of the new node. */
        GATHERING,
        /** Fires, from that union, the events that overwrite this level. */
        OVERWRITING,
        DONE
    }

    final int level;
    Opcode opcode = Opcode.UNITE;
    int operand;
    int node;

    final NodeBuilder builder = new NodeBuilder();
    Phase phase = Phase.APPLYING;
    int edgesTaken;
    int edgesGathered;

    /** Whether the node has grown since its children were last united. */
    boolean hasGrown;

    // The range of touched levels; see FiringResult.
    int firstTouched;
    int lastTouched;

    // The arc being followed, if any: the value and child that it starts from, its index, and its event.
    int value;
    int child;
    int arc;
    int event;

    /** The arc's new value. An open arc tries each possible value, in ascending order. */
    long target;

    boolean hasTarget;

    /** The result of applying the arc's residual relation to the child. */
    long fired;

    CallFrame(int level) {
        this.level = level;
    }

    /** Returns a call's cache key, which is never 0. Node and relation numbers have at most 30 bits. */
    static long key(Opcode opcode, int operand, int node) {
        return ((opcode.code() + 1L) << 60) | ((long) operand << 30) | node;
    }

    long key() {
        return key(opcode, operand, node);
    }

    void begin(Opcode newOpcode, int newOperand, int newNode) {
        opcode = newOpcode;
        operand = newOperand;
        node = newNode;
        builder.edges.clear();
        phase = Phase.APPLYING;
        edgesTaken = 0;
        firstTouched = Integer.MAX_VALUE;
        lastTouched = level;
        child = EMPTY;
        startArc(NodeBuilder.NO_ARC);
    }

    void startArc(int index) {
        arc = index;
        target = Relations.FAULT;
        hasTarget = false;
        fired = NOT_YET;
    }

    void touch(int first, int last) {
        firstTouched = Math.min(firstTouched, first);
        lastTouched = Math.max(lastTouched, last);
    }

    /** Replaces every node number with what the function returns for the node's level and number. */
    void renumber(IntBinaryOperator moved) {
        node = moved.applyAsInt(level, node);
        operand = opcode == Opcode.UNITE ? moved.applyAsInt(level, operand) : operand;
        child = child < 0 ? child : moved.applyAsInt(level + 1, child);
        fired = fired < 0
                ? fired
                : FiringResult.withNode(fired, moved.applyAsInt(level + 1, FiringResult.nodeOf(fired)));
        for (int edge = 0; edge < builder.edges.size(); edge++) {
            builder.edges.setChild(edge, moved.applyAsInt(level + 1, builder.edges.child(edge)));
        }
    }

    void writeTo(WordBuffer out, Relations relations) {
        out.writeInt(opcode.code());
        if (opcode.takesRelation()) {
            relations.write(operand, out);
        } else {
            out.writeInt(operand);
        }
        out.writeInt(node);
        out.writeInt(edgesTaken);
        if (edgesTaken > 0) {
            out.writeString(phase.name());
            out.writeInts(new int[] {edgesGathered, firstTouched, lastTouched, value, child, arc, event});
            out.writeLong(target);
            out.writeLong(fired);
            out.writeBoolean(hasTarget);
            out.writeBoolean(hasGrown);
            builder.edges.writeTo(out);
        }
        if (phase != Phase.APPLYING) {
            builder.writeWorkTo(out);
        }
    }

    CallFrame readFrom(WordBuffer in, Relations relations) {
        Opcode called = Opcode.of(in.readInt());
        int calledOperand = called.takesRelation() ? relations.read(in) : in.readInt();
        begin(called, calledOperand, in.readInt());
        edgesTaken = in.readInt();
        if (edgesTaken > 0) {
            phase = Phase.valueOf(in.readString());
            edgesGathered = in.readInt();
            firstTouched = in.readInt();
            lastTouched = in.readInt();
            value = in.readInt();
            child = in.readInt();
            arc = in.readInt();
            event = in.readInt();
            target = in.readLong();
            fired = in.readLong();
            hasTarget = in.readBoolean();
            hasGrown = in.readBoolean();
            builder.edges.readFrom(in);
        }
        if (phase != Phase.APPLYING) {
            builder.readWorkFrom(in);
        }
        return this;
    }
}
