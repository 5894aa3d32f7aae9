package org.dcdd.protocol.wire;

/** What the actor that leads a job or a store hears from its members. Its frames are for the conductor. */
public sealed interface ToTeam extends CborMessage permits ToTeam.Enlisted, ToTeam.Failed, ToTeam.Leaving, Frame {
    /** A member is ready for frames. */
    record Enlisted(int index) implements ToTeam {}

    /**
     * A member cannot go on. It repeats this until the team ends.
     *
     * @param loss whether the cluster is at fault, and not the job
     */
    record Failed(String reason, boolean loss) implements ToTeam {}

    /** A member has been asked to stop, and waits a while for the team to end. */
    record Leaving(int index) implements ToTeam {}
}
