package org.dcdd.actors;

import akka.actor.typed.ActorSystem;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.protocol.wire.ActorSystems;
import org.dcdd.protocol.wire.WireFault;
import org.dcdd.zone.BoundOverflowException;

/** Turns a failure on a member into a message for the user. */
final class FailureMessages {
    private FailureMessages() {}

    static String describe(Throwable thrown, String member) {
        if (thrown instanceof ChainFailure
                || thrown instanceof WireFault
                || thrown instanceof CapacityException
                || thrown instanceof BoundOverflowException) {
            return String.valueOf(thrown.getMessage());
        }
        if (thrown instanceof MalformedDataException malformed) {
            return malformed.checkpointMessage();
        }
        if (thrown instanceof OutOfMemoryError) {
            return outOfMemory(member);
        }
        String where = thrown.getStackTrace().length == 0 ? "" : " in " + thrown.getStackTrace()[0];
        return "an internal fault on the member " + member + ", please report it: " + thrown + where;
    }

    static String sessionEnded(ActorSystem<?> coordinator) {
        return "the member " + ActorSystems.name(coordinator.address())
                + ", which coordinates, is stopping, or has lost this client";
    }

    static String outOfMemory(String member) {
        return "the member " + member + " is out of memory, with "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB for Java's heap; add members, or give them larger heaps";
    }
}
