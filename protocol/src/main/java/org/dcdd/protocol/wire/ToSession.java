package org.dcdd.protocol.wire;

/** The messages from a client to the actor that serves it. The frames carry requests. */
public sealed interface ToSession extends CborMessage permits ToSession.Goodbye, Frame {
    /** The client is about to stop. */
    record Goodbye() implements ToSession {}
}
