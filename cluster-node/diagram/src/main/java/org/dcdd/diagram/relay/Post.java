package org.dcdd.diagram.relay;

import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.Batch;

/** A station that waits for its letters. */
public interface Post extends Outbox {
    /**
     * The next letter from a station on a topic. Several threads may wait, each for a different topic.
     *
     * @throws ChainFailure if the job has failed or ended
     */
    Batch receive(int station, int topic);

    /** Whether {@link #receive} would end at once. */
    boolean hasLetter(int station, int topic);
}
