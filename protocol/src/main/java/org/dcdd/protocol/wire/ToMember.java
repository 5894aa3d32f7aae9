package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;

/** The messages to a member's main actor, which passes the frames on to the workers of its jobs. */
public sealed interface ToMember extends CborMessage permits ToMember.GetInfo, ToMember.AssignJob, Frame {
    /** Asks a member about itself. */
    record GetInfo(ActorRef<MemberInfo> replyTo) implements ToMember {}

    /**
     * Makes a member work on a job or a store until the supervising actor stops.
     *
     * @param index the member's position in the assignment
     */
    record AssignJob(JobAssignment assignment, int index, ActorRef<ToSupervisor> supervisor) implements ToMember {}
}
