package org.dcdd.diagram.transport;

import org.dcdd.diagram.memory.WordBuffer;

/** Sends letters from one numbered station to others. Those to one station arrive in order, or the whole job fails. */
@FunctionalInterface
public interface Outbox {
    /**
     * Does not wait, and takes a copy of the whole batch. Any thread may call it.
     *
     * @param topic means what the two stations agree on
     */
    void send(int endpoint, int topic, WordBuffer message);
}
