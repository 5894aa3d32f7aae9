package org.dcdd.engine.zones.search;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;

/** A command to the {@link LivenessShard}s of one query. The reply is a {@link RoundResult}, unless another is named. */
enum LivenessCommand {
    /** A round that expands nodes and starts. */
    EXPAND,
    /** A round that only delivers messages and tests new nodes. */
    DELIVER,
    /** A round that begins by {@link OpenGraph#uncoverAll}. */
    UNCOVER,
    /** A round that begins by {@link OpenGraph#beginCycleCheck}. */
    BEGIN_CYCLE_CHECK,
    /** Forget the starts and the open nodes. */
    CLEAR,
    /** The reply is a shard and a position for some of the starts that lead to a maximal path. */
    FIND_START,
    /** The reply is the start at the given shard and position, from its member alone. */
    GET_START,
    /** Each member replies whether it has an unpeeled node with the given state and zone. */
    IS_UNPEELED;

    private static final List<LivenessCommand> ALL = List.of(values());

    static LivenessCommand readFrom(WordBuffer message) {
        return ALL.get(message.readInt());
    }

    void writeTo(WordBuffer message) {
        message.writeInt(ALL.indexOf(this));
    }
}
