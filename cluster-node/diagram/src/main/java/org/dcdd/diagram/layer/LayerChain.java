package org.dcdd.diagram.layer;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * All the layers of one diagram, as one thread sees them from above the first. This hides whether they lie here or on
 * other members.
 */
public interface LayerChain {
    /**
     * How a chain is shared.
     *
     * @param users how many explorers keep zones in the diagram; a collection starts when each has sent its roots
     * @param leads whether this is the one user that opens, measures and balances the diagram
     * @param budgets the memory of each layer, from the top down; only their ratios matter
     */
    record ChainSharing(int users, boolean leads, List<Long> budgets) {}

    ChainSharing terms();

    /**
     * Sends a request down. Answers are appended in the order of their requests, at the latest by {@link #await}.
     *
     * @throws ChainFailure if the diagram is lost
     */
    void send(LayerOperation operation, WordBuffer request, WordBuffer answers);

    /** @throws ChainFailure if no answer can come; the diagram is then lost */
    void await(WordBuffer answers);

    /** The bytes of the layers that the caller's own threads run. */
    long localBytes();

    /** The same layers, for another thread of the same user. */
    LayerChain branch();
}
