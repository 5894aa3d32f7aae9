package org.dcdd.diagram.transport;

import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.WordBuffer;

/** An endpoint that sends messages and receives them by blocking. */
public interface Mailbox extends Outbox {
    /**
     * Waits for the next message from an endpoint on a topic. Several threads may wait, each on a different topic.
     *
     * @throws ChainFailure if the job has failed or ended
     */
    WordBuffer receive(int endpoint, int topic);

    /** Tells whether {@link #receive} would return or throw without waiting. */
    boolean hasMessage(int endpoint, int topic);

    /**
     * Lets long work that sends no message end with its job.
     *
     * @throws ChainFailure if the job is known to have failed or ended
     */
    default void requireOpen() {}
}
