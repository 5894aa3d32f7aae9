package org.dcdd.diagram.layer;

/** A layer failed, or a batch was lost. Nothing more can be concluded from the diagram. */
public final class ChainFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ChainFailure(String reason) {
        super(reason);
    }
}
