package org.dcdd.protocol.wire;

/** What the actor that leads a job or a store hears from its members. Its frames are for the conductor. */
public sealed interface ToTeam extends CborMessage permits ToTeam.Enlisted, ToTeam.Failed, Frame {
    /** A member is ready for frames. */
    record Enlisted(int index) implements ToTeam {}

    /** A member cannot go on. It repeats this until the team ends. */
    record Failed(String reason) implements ToTeam {}
}
