package org.dcdd.actors;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.dcdd.diagram.layer.Batch;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.protocol.Frame;
import org.dcdd.protocol.LayerMessage;

/** One end of the connection between two neighbours: it cuts batches into numbered frames, and puts them together again. */
final class Link {
    /** A frame at least this often, so that the loss of a batch's last frame does not go unnoticed. */
    static final Duration PROBE_INTERVAL = Duration.ofSeconds(2);

    private static final int MAX_WORDS = Frame.MAX_BYTES / Integer.BYTES;

    private final long store;
    private final BiConsumer<Operation, Frame> wire;
    private Batch incoming = new Batch();
    private long sent;
    private long received;

    private Link(long store, BiConsumer<Operation, Frame> wire) {
        this.store = store;
        this.wire = wire;
    }

    static Link downTo(long store, Consumer<LayerMessage.Request> below) {
        return new Link(
                store,
                (operation, frame) -> below.accept(
                        switch (operation) {
                            case INCLUDE -> new LayerMessage.Include(frame);
                            case UNION -> new LayerMessage.Union(frame);
                            case COLLECT -> new LayerMessage.Mark(frame);
                        }));
    }

    static Link upTo(long store, Consumer<LayerMessage.Answer> above) {
        return new Link(
                store,
                (operation, frame) -> above.accept(
                        switch (operation) {
                            case INCLUDE -> new LayerMessage.Included(frame);
                            case UNION -> new LayerMessage.Reduce(frame);
                            case COLLECT -> new LayerMessage.Swept(frame);
                        }));
    }

    static Operation operationOf(LayerMessage.Request request) {
        return request instanceof LayerMessage.Include
                ? Operation.INCLUDE
                : request instanceof LayerMessage.Union ? Operation.UNION : Operation.COLLECT;
    }

    void send(Operation operation, Batch batch) {
        do {
            byte[] words = batch.readBytes(MAX_WORDS);
            wire.accept(operation, new Frame(store, sent++, !batch.hasRemaining(), words));
        } while (batch.hasRemaining());
    }

    void probe() {
        wire.accept(Operation.INCLUDE, new Frame(store, sent++, false, new byte[0]));
    }

    /**
     * Returns the batch that this frame completes, if any.
     *
     * @throws ChainFailure if the frame is not the next one
     */
    Optional<Batch> receive(Frame frame) {
        if (frame.sequence() != received) {
            throw new ChainFailure(
                    "a message between members was lost: number " + frame.sequence() + " came instead of " + received);
        }
        received++;
        incoming.writeBytes(frame.words());
        if (!frame.last()) {
            return Optional.empty();
        }
        Batch whole = incoming;
        incoming = new Batch();
        return Optional.of(whole);
    }

    /** In both directions. */
    long frames() {
        return sent + received;
    }
}
