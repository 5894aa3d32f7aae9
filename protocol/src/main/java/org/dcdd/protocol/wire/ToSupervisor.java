package org.dcdd.protocol.wire;

/** What the actor that leads a job or a store hears from its members. Its frames are for the conductor. */
public sealed interface ToSupervisor extends CborMessage
        permits ToSupervisor.Accepted, ToSupervisor.Failed, ToSupervisor.Leaving, Frame {
    /** A member is ready for frames. */
    record Accepted(int index) implements ToSupervisor {}

    /**
     * A member cannot go on. It repeats this until the team ends.
     *
     * @param loss whether the cluster is at fault, and not the job
     */
    record Failed(String reason, boolean loss) implements ToSupervisor {}

    /** A member has been asked to stop, and waits a while for the team to end. */
    record Leaving(int index) implements ToSupervisor {}
}
