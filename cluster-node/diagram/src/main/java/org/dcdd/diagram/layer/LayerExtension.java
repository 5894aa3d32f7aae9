package org.dcdd.diagram.layer;

/** Keeps another kind of diagram in a layer's tables, with operations and caches of its own. */
public interface LayerExtension {
    LayerExtension NONE = operation -> {
        throw new IllegalStateException("this layer has no tenant to carry out " + operation);
    };

    LayerStep newStep(LayerOperation operation);

    /** The layer has dropped all its nodes, and may have other types. */
    default void opened() {}

    /** A collection is about to void every reference. */
    default void forgetNodes() {}

    /** What it holds for one of the layer's types, beside the nodes. */
    default long bytesAt(int type) {
        return 0;
    }
}
