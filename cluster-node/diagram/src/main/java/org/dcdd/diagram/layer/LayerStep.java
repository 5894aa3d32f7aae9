package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * One layer's share of an operation on a batch: {@link #descend}, then whatever the layers below do, then {@link
 * #ascend}. Both append to the batch that they produce.
 */
public interface LayerStep {
    /** Takes the request from above, writes the request for below, and tells whether that must be sent. */
    boolean descend(WordBuffer request, WordBuffer forwarded);

    /**
     * Takes an answer from below, and tells whether it has written a further request. If so, that is sent, and the step
     * must be the only one under way.
     */
    default boolean asksAgain(WordBuffer answerFromBelow, WordBuffer forwarded) {
        return false;
    }

    /** Takes the last answer from below, which is empty if nothing was sent, and writes the answer for above. */
    void ascend(WordBuffer answerFromBelow, WordBuffer answer);
}
