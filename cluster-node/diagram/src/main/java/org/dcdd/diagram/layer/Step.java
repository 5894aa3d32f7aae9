package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.Batch;

/**
 * One layer's share of an operation on a batch: {@link #descend}, then whatever the layers below do, then {@link
 * #ascend}. Both append to the batch that they produce.
 */
public interface Step {
    /** Takes the request from above, writes the request for below, and tells whether that must be sent. */
    boolean descend(Batch request, Batch forwarded);

    /** Takes the answer from below, which is empty if nothing was sent, and writes the answer for above. */
    void ascend(Batch answerFromBelow, Batch answer);
}
