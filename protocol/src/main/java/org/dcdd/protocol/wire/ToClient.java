package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;

/** What a client's actor hears from the cluster. Its frames carry replies. */
public sealed interface ToClient extends CborMessage permits ToClient.Welcome, ToClient.Rejected, Frame {
    /** Names the actor that serves this client. */
    record Welcome(ActorRef<ToSession> session) implements ToClient {}

    /** The versions do not fit. */
    record Rejected(String reason) implements ToClient {}
}
