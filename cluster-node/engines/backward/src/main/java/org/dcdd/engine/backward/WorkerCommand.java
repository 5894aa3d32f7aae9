package org.dcdd.engine.backward;

import org.dcdd.diagram.memory.WordBuffer;

/** The driver's commands to a {@link PartitionSolver}. A message starts with the command's name, and gets a reply. */
enum WorkerCommand {
    /** Starts a fixpoint. Carries the {@link FixpointOptions}, a {@link Subgraph} and its target zones. */
    OPEN,

    /** Runs a round. Carries the maximum rank, and whether to send all deltas. */
    ROUND,

    /** Asks for the work done on each state since the last such command. */
    REPORT_WORK,

    /** Sends states to other solvers. Carries each state and its new owner. No delta may be in flight. */
    SEND_STATES,

    /** Receives the states that {@link #SEND_STATES} has sent. Carries the new {@link Subgraph}. */
    RECEIVE_STATES,

    /** Asks for the least logged depth of any valuation of a zone. Carries the state and the zone. */
    FIND_DEPTH,

    /** Ends the fixpoint. The messages that it reads are dropped. */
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
