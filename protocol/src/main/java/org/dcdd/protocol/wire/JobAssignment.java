package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;
import java.util.List;

/**
 * What a team is for, and who is in it.
 *
 * @param session marks the team's frames; unlike the id, it is not used again by a later coordinator
 * @param id the number by which users know the job or the store
 * @param explores whether it is a job, with an explorer on each member; a store has layers only
 */
public record JobAssignment(long session, long id, boolean explores, int groupSize, List<AssignedMember> roster) {
    /** One member's place in a team. */
    public record AssignedMember(
            String address, long budget, int threads, ActorRef<ToMember> member, ActorRef<Frame> layer) {}
}
