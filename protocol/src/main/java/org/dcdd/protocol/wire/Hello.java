package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.ServiceKey;

/** A client's first message, to the coordinator. This message and its replies keep their form in every version. */
public record Hello(int version, ActorRef<ToClient> client) implements CborMessage {
    /** The version of all other messages between a client and a coordinator. */
    public static final int VERSION = 1;

    /** The key under which Akka's receptionist lists the coordinator. */
    public static ServiceKey<Hello> serviceKey() {
        return ServiceKey.create(Hello.class, "dcdd-coordinator");
    }
}
