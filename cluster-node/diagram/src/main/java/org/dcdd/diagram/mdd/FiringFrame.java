package org.dcdd.diagram.mdd;

import java.util.function.IntBinaryOperator;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * A call, and how far a {@link FireOperation} has come with it. It is all that must travel when the work stands still: other
 * calls keep no states that would be lost, and simply begin again.
 */
final class FiringFrame extends OperationCall {
    /** In place of {@link #fired}. */
    static final long NOT_YET = -2;

    /** After the first, all but the last come round until the draft no longer grows. */
    enum Phase {
        /** The call's relation is applied to the edges of its node. */
        APPLYING,
        /** The draft's edges fire the events that read their values. */
        TAKING_TURNS,
        /** The draft's children are united. */
        GATHERING,
        /** That union fires the events that overwrite this level. */
        OVERWRITING,
        DONE
    }

    final NodeBuilder draft = new NodeBuilder();
    Phase phase = Phase.APPLYING;
    int edgesTaken;
    int edgesGathered;

    /** Since the last gathering. */
    boolean hasGrown;

    // The stretch of a touch.
    int firstTouched;
    int lastTouched;

    // The arc that is being followed, if any: the edge that it starts from, its place among its fellows, and its event.
    int value;
    int child;
    int arc;
    int event;

    /** Its new value. An open arc tries each that is possible, from the least up. */
    long target;

    boolean hasTarget;

    /** What it has made of the child. */
    long fired;

    FiringFrame(int level) {
        super(level);
    }

    FiringFrame begin() {
        draft.row.clear();
        phase = Phase.APPLYING;
        edgesTaken = 0;
        firstTouched = Integer.MAX_VALUE;
        lastTouched = level;
        child = EMPTY;
        startArc(NodeBuilder.NO_ARC);
        return this;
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

    /** Replaces every node with what a function makes of its level and its number. */
    void relocate(IntBinaryOperator moved) {
        node = moved.applyAsInt(level, node);
        operand = verb == Opcode.UNITE ? moved.applyAsInt(level, operand) : operand;
        child = child < 0 ? child : moved.applyAsInt(level + 1, child);
        fired = fired < 0
                ? fired
                : FiringResult.withNode(fired, moved.applyAsInt(level + 1, FiringResult.nodeOf(fired)));
        for (int edge = 0; edge < draft.row.size(); edge++) {
            draft.row.setChild(edge, moved.applyAsInt(level + 1, draft.row.child(edge)));
        }
    }

    void writeTo(WordBuffer out, Relations relations) {
        out.writeInt(verb.code());
        if (verb.takesRelation()) {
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
            draft.row.writeTo(out);
        }
        if (phase != Phase.APPLYING) {
            draft.writeWorkTo(out);
        }
    }

    FiringFrame readFrom(WordBuffer in, Relations relations) {
        begin();
        verb = Opcode.of(in.readInt());
        operand = verb.takesRelation() ? relations.read(in) : in.readInt();
        node = in.readInt();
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
            draft.row.readFrom(in);
        }
        if (phase != Phase.APPLYING) {
            draft.readWorkFrom(in);
        }
        return this;
    }
}
