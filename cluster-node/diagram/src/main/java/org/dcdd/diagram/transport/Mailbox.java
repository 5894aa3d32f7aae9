package org.dcdd.diagram.transport;

import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.WordBuffer;

/** A station that waits for its letters. */
public interface Mailbox extends Outbox {
    /**
     * The next letter from a station on a topic. Several threads may wait, each for a different topic.
     *
     * @throws ChainFailure if the job has failed or ended
     */
    WordBuffer receive(int endpoint, int topic);

    /** Whether {@link #receive} would end at once. */
    boolean hasMessage(int endpoint, int topic);
}
