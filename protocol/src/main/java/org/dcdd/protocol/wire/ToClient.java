package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;

/** The messages from the cluster to a client's actor. The frames carry replies. */
public sealed interface ToClient extends CborMessage permits ToClient.Welcome, ToClient.Rejected, Frame {
    /** Names the actor that serves this client. */
    record Welcome(ActorRef<ToSession> session) implements ToClient {}

    /** Refuses a client whose {@link Hello#VERSION} the coordinator does not speak. */
    record Rejected(String reason) implements ToClient {}
}
