package org.dcdd.diagram.transport;

import org.dcdd.diagram.memory.WordBuffer;

/** Sends messages to numbered endpoints. Messages to one endpoint arrive in order, or the whole job fails. */
@FunctionalInterface
public interface Outbox {
    /** Sends a copy of the whole buffer without blocking. Thread-safe. The two endpoints agree on the topics. */
    void send(int endpoint, int topic, WordBuffer message);
}
