package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;
import org.dcdd.protocol.MemberStatus;

/** A member's answer about itself, with its two actors. */
public record Profile(String release, MemberStatus status, ActorRef<ToMember> member, ActorRef<Frame> layer)
        implements CborMessage {}
