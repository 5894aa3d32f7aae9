package org.dcdd.protocol;

import akka.actor.typed.ActorRef;

/** A request, and the actor in the client's own process that gets its replies. */
public record Call(Request request, ActorRef<Reply> replyTo) {}
