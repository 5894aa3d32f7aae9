package org.dcdd.runtime.worker;

import org.dcdd.diagram.memory.WordBuffer;

/** What the driver asks of a member's {@link WorkerHost}. It is the first word of a message, and all but {@link #CLOSE} get a reply. */
enum MemberCommand {
    /** With the name of an engine and a spec: start a worker. */
    OPEN,
    /** With a command for the worker. */
    HANDLE,
    /** Asks for the first or the next chunk of the worker's state. The reply is empty after the last. */
    SAVE,
    CLOSE,
    /** The reply is the number of messages that the member has sent since it was last asked. */
    COUNT_MESSAGES;

    /** The topic of every message between the driver and a host. */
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
