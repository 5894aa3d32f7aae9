package org.dcdd.protocol;

/** What a layer actor tells the owner of a store. */
public sealed interface LayerEvent extends CborMessage {
    /** The layer is ready for requests. */
    record Opened() implements LayerEvent {}

    /**
     * What the layer holds.
     *
     * @param frames those that it has exchanged with the layer below
     */
    record Usage(String member, long nodes, long bytes, long frames) implements LayerEvent {}

    /** The layer has dropped its part of the store. */
    record Failed(String reason) implements LayerEvent {}
}
