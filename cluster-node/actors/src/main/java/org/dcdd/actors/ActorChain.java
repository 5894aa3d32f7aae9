package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.dcdd.diagram.layer.Batch;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.layer.TypeOrder;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.protocol.LayerEvent;
import org.dcdd.protocol.LayerMessage;
import org.jspecify.annotations.Nullable;

/** A chain of layer actors, for a search that runs on a thread of its own and waits for each answer. */
final class ActorChain implements LayerChain {
    /** A trip costs a few milliseconds, which this many zones make up for. */
    private static final int BATCH_SIZE = 4096;

    /** For messages that are not numbered. A batch has no time limit: a loss shows as a gap. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final AtomicLong NEXT_STORE = new AtomicLong();

    private final BlockingQueue<Object> replies = new LinkedBlockingQueue<>();
    private final ActorRef<StoreOwner.Command> owner;
    private final List<TypeRange> ranges;
    private @Nullable ChainFailure failure;

    ActorChain(ActorSystem<?> system, List<ActorRef<LayerMessage>> layers, int dimension) {
        long store = NEXT_STORE.getAndIncrement();
        ranges = TypeRange.split(new TypeOrder(dimension).count(), layers.size());
        owner = system.systemActorOf(StoreOwner.create(store, layers, replies), "store-" + store, Props.empty());
        owner.tell(new StoreOwner.OpenLayers(dimension, ranges));
        layers.forEach(layer -> await(LayerEvent.Opened.class, PATIENCE.toNanos()));
    }

    @Override
    public void run(Operation operation, Batch request, Batch answer) {
        owner.tell(new StoreOwner.Run(operation, request));
        answer.writeAll(await(Batch.class, Long.MAX_VALUE));
    }

    @Override
    public int preferredBatchSize() {
        return BATCH_SIZE;
    }

    @Override
    public List<LayerUsage> usage() {
        List<LayerUsage> usage = new ArrayList<>();
        for (TypeRange range : ranges) {
            owner.tell(new StoreOwner.AskUsage(usage.size()));
            LayerEvent.Usage reply = await(LayerEvent.Usage.class, PATIENCE.toNanos());
            usage.add(new LayerUsage(reply.member(), range, reply.nodes(), reply.bytes(), reply.frames()));
        }
        return usage;
    }

    private <T> T await(Class<T> kind, long nanos) {
        if (failure == null) {
            Object reply;
            try {
                reply = replies.poll(nanos, TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                reply = new LayerEvent.Failed("the search was interrupted");
            }
            if (kind.isInstance(reply)) {
                return kind.cast(reply);
            }
            failure = new ChainFailure(
                    reply instanceof LayerEvent.Failed failed
                            ? failed.reason()
                            : "a member did not answer as it should within " + PATIENCE.toSeconds() + " s");
            close();
        }
        throw failure;
    }

    @Override
    public void close() {
        owner.tell(new StoreOwner.Stop("the store is closed"));
    }
}
