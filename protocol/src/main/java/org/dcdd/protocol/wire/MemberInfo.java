package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;
import org.dcdd.protocol.MemberStatus;

/**
 * A member's answer to {@link ToMember.GetInfo}, with its main actor and its layer actor.
 *
 * @param leaving whether the member has been asked to stop, which the cluster may not know yet
 */
public record MemberInfo(
        String release, MemberStatus status, boolean leaving, ActorRef<ToMember> member, ActorRef<Frame> layer)
        implements CborMessage {}
