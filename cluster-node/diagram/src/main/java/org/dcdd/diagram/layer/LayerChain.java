package org.dcdd.diagram.layer;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;

/** One thread's access to all layers of a diagram. It hides whether they are in this process or on other members. */
public interface LayerChain {
    /**
     * Describes how the diagram is shared. A <em>user</em> is a worker that stores its zones in the diagram.
     *
     * @param users the number of users; a collection starts when each has sent its roots
     * @param leads whether this is the one user that opens, measures and balances the diagram
     * @param budgets the memory of each layer, from the top down; only their ratios matter
     */
    record ChainSharing(int users, boolean leads, List<Long> budgets) {}

    ChainSharing sharing();

    /** Sends a request to the top layer. Answers are appended in request order, at the latest by {@link #await}. */
    void send(LayerOperation operation, WordBuffer request, WordBuffer answers);

    /** Waits for all outstanding answers. Like {@link #send}, throws {@link ChainFailure} if the diagram is lost. */
    void await(WordBuffer answers);

    /** Returns the bytes of the layers that run on the caller's own threads. */
    long localBytes();

    /** Lends threads to the collections of the layers that run on the caller's own threads. */
    default void collectOn(ParallelLoop threads) {}

    /** Returns a chain of the same layers for another thread of the same user. */
    LayerChain branch();
}
