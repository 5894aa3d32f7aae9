package org.dcdd.diagram.layer;

/**
 * Thrown when a layer of a diagram has failed or a message was lost. No verdict may be drawn from the diagram
 * afterwards.
 */
public final class ChainFailure extends RuntimeException {
    public ChainFailure(String reason) {
        super(reason);
    }
}
