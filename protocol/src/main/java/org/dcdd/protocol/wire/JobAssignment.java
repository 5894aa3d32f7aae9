package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;
import java.util.List;

/**
 * A job or a zone store, and the members that work on it.
 *
 * @param session identifies the frames of this work; unlike the id, a later coordinator never reuses it
 * @param id the number by which users know the job or the store
 * @param isJob true for a job, which has a worker on each member; a store has only layers
 */
public record JobAssignment(long session, long id, boolean isJob, int groupSize, List<AssignedMember> members) {
    /** One of the members, with its resources and its two actors. */
    public record AssignedMember(
            String address, long budget, int threads, ActorRef<ToMember> member, ActorRef<Frame> layer) {}
}
