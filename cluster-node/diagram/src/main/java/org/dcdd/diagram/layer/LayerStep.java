package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * One layer's part of an operation: {@link #descend}, then the work of the layers below, then {@link #ascend}. Each
 * method appends to its output buffer.
 */
public interface LayerStep {
    /** Reads the request from above, writes the request for the layer below, and tells whether to send that. */
    boolean descend(WordBuffer request, WordBuffer forwarded);

    /** Reads an answer, and tells whether it wrote a further request to send. Such a step must run alone. */
    default boolean asksAgain(WordBuffer answerFromBelow, WordBuffer forwarded) {
        return false;
    }

    /** Reads the last answer from below, which is empty if nothing was sent, and writes the answer for above. */
    void ascend(WordBuffer answerFromBelow, WordBuffer answer);
}
