package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;

/** What a member's main actor hears. Its frames are for its explorers. */
public sealed interface ToMember extends CborMessage permits ToMember.Inquire, ToMember.Enlist, Frame {
    /** Asks a member about itself. */
    record Inquire(ActorRef<Profile> replyTo) implements ToMember {}

    /**
     * Makes a member part of a team, until the team's actor stops.
     *
     * @param index the member's place in the roster
     */
    record Enlist(Charter charter, int index, ActorRef<ToTeam> team) implements ToMember {}
}
