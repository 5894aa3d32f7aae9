package org.dcdd.protocol.wire;

/** What the actor that serves a client hears from it. Its frames carry requests. */
public sealed interface ToSession extends CborMessage permits ToSession.Goodbye, Frame {
    /** The client is about to stop. */
    record Goodbye() implements ToSession {}
}
