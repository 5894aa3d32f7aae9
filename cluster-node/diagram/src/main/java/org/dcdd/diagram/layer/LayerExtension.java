package org.dcdd.diagram.layer;

/** Lets a layer's unique tables hold another kind of diagram, with operations and caches of its own. */
public interface LayerExtension {
    LayerExtension NONE = operation -> {
        throw new IllegalStateException("this layer has no extension to carry out " + operation);
    };

    LayerStep newStep(LayerOperation operation);

    /** Called when the layer has been opened: it has dropped all nodes, and may have other types. */
    default void opened() {}

    /** Called before a collection invalidates every reference. */
    default void forgetNodes() {}

    /** Returns the bytes that the extension holds for one of the layer's types, not counting the nodes. */
    default long bytesAt(int type) {
        return 0;
    }
}
