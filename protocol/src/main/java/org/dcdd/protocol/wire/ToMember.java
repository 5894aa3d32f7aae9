package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;

/** What a member's main actor hears. Its frames are for its explorers. */
public sealed interface ToMember extends CborMessage permits ToMember.GetInfo, ToMember.AssignJob, Frame {
    /** Asks a member about itself. */
    record GetInfo(ActorRef<MemberInfo> replyTo) implements ToMember {}

    /**
     * Makes a member part of a team, until the team's actor stops.
     *
     * @param index the member's place in the roster
     */
    record AssignJob(JobAssignment assignment, int index, ActorRef<ToSupervisor> team) implements ToMember {}
}
