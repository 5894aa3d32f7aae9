package org.dcdd.protocol.wire;

/** The messages from members to the actor that supervises a job or a store. The frames are for the driver. */
public sealed interface ToSupervisor extends CborMessage
        permits ToSupervisor.Accepted, ToSupervisor.Failed, ToSupervisor.Leaving, Frame {
    /** A member is ready for frames. */
    record Accepted(int index) implements ToSupervisor {}

    /**
     * A member cannot go on. The member repeats this message until the supervisor stops.
     *
     * @param loss whether the cluster is at fault, and not the job
     */
    record Failed(String reason, boolean loss) implements ToSupervisor {}

    /** A member has been asked to stop, and waits a while for the supervisor to stop. */
    record Leaving(int index) implements ToSupervisor {}
}
