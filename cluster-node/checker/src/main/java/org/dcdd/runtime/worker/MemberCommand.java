package org.dcdd.runtime.worker;

import org.dcdd.diagram.memory.WordBuffer;

/** What the conductor asks of an explorer. It is the first word of a letter, and all but {@link #END} get a reply. */
enum MemberCommand {
    /** With a brief. The reply is empty. */
    BEGIN,
    /** With an order and its argument. The reply is a report. */
    CARRY_OUT,
    /** With a node. The reply is its origin. */
    TRACE,
    /** The reply is a {@link MemberStatistics}. */
    TALLY,
    /** Asks for the first or the next piece of the explorer's shards. The reply is empty after the last. */
    SAVE,
    /** With a piece. The reply is a report. */
    RESTORE,
    END,
    /** With a brief, for a saturation, in which the explorers take no other part. The reply is the encoding's checksum. */
    EQUIP,
    /** With an order for the member's berth, in a backward search. The reply is the berth's. */
    RELAY,

    /** Outside an exploration. The reply is the number of messages sent. */
    COUNT_MESSAGES;

    /** The topic of every letter between the conductor and an explorer, or between two explorers. */
    static final int TOPIC = 0;

    WordBuffer newMessage() {
        WordBuffer message = new WordBuffer();
        message.writeString(name());
        return message;
    }

    static MemberCommand of(WordBuffer message) {
        return valueOf(message.readString());
    }
}
