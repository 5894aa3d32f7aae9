package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import org.dcdd.diagram.layer.Batch;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.protocol.LayerEvent;
import org.dcdd.protocol.LayerMessage;

/**
 * The top of one store's chain of layer actors. It passes a search's batches down, and puts all that comes back into the
 * queue on which that search waits. When it stops, for whatever reason, the layers free the store.
 */
final class StoreOwner extends AbstractBehavior<StoreOwner.Command> {
    sealed interface Command {}

    /** Open a layer on each member. The replies come as events. */
    record OpenLayers(int dimension, List<TypeRange> ranges) implements Command {}

    record Run(Operation operation, Batch request) implements Command {}

    record AskUsage(int layer) implements Command {}

    record Stop(String reason) implements Command {}

    private record FromTopLayer(LayerMessage.Answer answer) implements Command {}

    private record FromAnyLayer(LayerEvent event) implements Command {}

    private record ProbeDue() implements Command {}

    private final long store;
    private final List<ActorRef<LayerMessage>> layers;

    /** Holds a {@link Batch} or a {@link LayerEvent} for each reply. */
    private final BlockingQueue<Object> replies;

    private final Link link;
    private String stopReason = "a member has stopped";

    private StoreOwner(
            ActorContext<Command> context,
            long store,
            List<ActorRef<LayerMessage>> layers,
            BlockingQueue<Object> replies) {
        super(context);
        this.store = store;
        this.layers = layers;
        this.replies = replies;
        this.link = Link.downTo(store, layers.get(0)::tell);
    }

    static Behavior<Command> create(long store, List<ActorRef<LayerMessage>> layers, BlockingQueue<Object> replies) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new ProbeDue(), Link.PROBE_INTERVAL);
            return new StoreOwner(context, store, layers, replies);
        }));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(OpenLayers.class, this::onOpenLayers)
                .onMessage(Run.class, run -> doing(() -> link.send(run.operation(), run.request())))
                .onMessage(
                        AskUsage.class,
                        ask -> doing(() -> layers.get(ask.layer()).tell(new LayerMessage.Report(store))))
                .onMessage(
                        FromTopLayer.class,
                        from -> doing(() -> link.receive(from.answer().frame()).ifPresent(replies::add)))
                .onMessage(
                        FromAnyLayer.class,
                        from -> from.event() instanceof LayerEvent.Failed failed
                                ? stop(failed.reason())
                                : doing(() -> replies.add(from.event())))
                .onMessage(ProbeDue.class, due -> doing(link::probe))
                .onMessage(Stop.class, stop -> stop(stop.reason()))
                .onSignal(PostStop.class, signal -> doing(() -> replies.add(new LayerEvent.Failed(stopReason))))
                .build();
    }

    private Behavior<Command> onOpenLayers(OpenLayers open) {
        ActorRef<LayerMessage.Answer> top = getContext().messageAdapter(LayerMessage.Answer.class, FromTopLayer::new);
        ActorRef<LayerEvent> owner = getContext().messageAdapter(LayerEvent.class, FromAnyLayer::new);
        for (int index = 0; index < layers.size(); index++) {
            ActorRef<LayerMessage> layer = layers.get(index);
            getContext()
                    .watchWith(
                            layer,
                            new Stop("the member " + layer.path().address().hostPort() + " was lost"));
            TypeRange range = open.ranges().get(index);
            Optional<ActorRef<LayerMessage.Request>> below = index + 1 < layers.size()
                    ? Optional.of(layers.get(index + 1).narrow())
                    : Optional.empty();
            layer.tell(new LayerMessage.Open(
                    store,
                    open.dimension(),
                    range.first(),
                    range.end(),
                    index == 0 ? top : layers.get(index - 1).narrow(),
                    below,
                    owner));
        }
        return this;
    }

    private Behavior<Command> doing(Runnable work) {
        try {
            work.run();
            return this;
        } catch (ChainFailure failure) {
            return stop(String.valueOf(failure.getMessage()));
        } catch (OutOfMemoryError e) {
            return stop("out of memory");
        }
    }

    private Behavior<Command> stop(String reason) {
        stopReason = reason;
        return Behaviors.stopped();
    }
}
