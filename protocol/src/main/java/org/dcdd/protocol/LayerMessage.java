package org.dcdd.protocol;

import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.ServiceKey;
import java.util.Optional;

/** What a layer actor receives: orders from the owner of a store, requests from above, and answers from below. */
public sealed interface LayerMessage extends CborMessage {
    /** Every layer actor registers under this key. */
    static ServiceKey<LayerMessage> serviceKey() {
        return ServiceKey.create(LayerMessage.class, "dcdd-layer");
    }

    /**
     * Become the layer for the types from {@code firstType} up to but not including {@code endType}, until the owner
     * stops. The reply is {@link LayerEvent.Opened}.
     */
    record Open(
            long store,
            int dimension,
            int firstType,
            int endType,
            ActorRef<Answer> above,
            Optional<ActorRef<Request>> below,
            ActorRef<LayerEvent> owner)
            implements LayerMessage {}

    /** Send the owner a {@link LayerEvent.Usage}. */
    record Report(long store) implements LayerMessage {}

    /** Part of a batch on its way down. */
    sealed interface Request extends LayerMessage {
        Frame frame();
    }

    /** Part of a batch on its way back up. */
    sealed interface Answer extends LayerMessage {
        Frame frame();
    }

    /** Test whether zones lie in the diagram. */
    record Include(Frame frame) implements Request {}

    /** The outcome of each test. */
    record Included(Frame frame) implements Answer {}

    /** Add zones to the diagram. */
    record Union(Frame frame) implements Request {}

    /** The canonical references that the unions gave below, with which the receiver reduces its own new nodes. */
    record Reduce(Frame frame) implements Answer {}

    /** These nodes are live. */
    record Mark(Frame frame) implements Request {}

    /** All else is freed below, and the marked nodes have these new references. */
    record Swept(Frame frame) implements Answer {}
}
