package org.dcdd.diagram.layer;

import java.util.List;

/** All the layers of one diagram, seen from above the first. This hides whether they lie here or on other members. */
public interface LayerChain extends AutoCloseable {
    /**
     * Sends a request down, waits, and appends the answer.
     *
     * @throws ChainFailure if no answer can come; the diagram is then lost
     */
    void run(Operation operation, Batch request, Batch answer);

    /** How many requests make a trip through this chain worth its cost. */
    int preferredBatchSize();

    /** What each layer holds, from the top down. */
    List<LayerUsage> usage();

    @Override
    void close();
}
