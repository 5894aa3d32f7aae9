package org.dcdd.engine.backward;

import org.dcdd.diagram.memory.WordBuffer;

/** What the conductor asks of a capsule. It is the first word of a letter, and each gets a reply. */
enum WorkerCommand {
    /** With the rules of a fixpoint, a part of the graph, and the spots in it. */
    OPEN,

    /** With the capsules whose letters are to be read, the horizon, and whether all deltas must be sent. The reply is a {@link RoundStatus}. */
    ROUND,

    /** The reply lists the states that have had work since the last such order, each with its amount. */
    WEIGH,

    /** With the states that go to other capsules, each with its new owner. No delta may be under way. */
    RELEASE,

    /** With the new part of the graph. It follows a release. */
    SETTLE,

    /** With a state and a zone. The reply is the least depth that has been logged for any of its valuations. */
    FATHOM,

    /** With the capsules whose letters are still under way. */
    CLOSE;

    WordBuffer newMessage() {
        WordBuffer message = new WordBuffer();
        message.writeString(name());
        return message;
    }

    static WorkerCommand of(WordBuffer message) {
        return valueOf(message.readString());
    }
}
