package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.ServiceKey;

/** A client's first message, to the coordinator. It and its replies keep their form in every version. */
public record Hello(int version, ActorRef<ToClient> client) implements CborMessage {
    /** Of all else that a client and a coordinator exchange. */
    public static final int VERSION = 1;

    /** Under which the receptionist lists the coordinator. */
    public static ServiceKey<Hello> serviceKey() {
        return ServiceKey.create(Hello.class, "dcdd-coordinator");
    }
}
