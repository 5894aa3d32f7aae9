package org.dcdd.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.dcdd.protocol.LayerEvent;
import org.dcdd.protocol.LayerMessage;

/** A member's one layer actor. It hosts a layer for each open store, and outlives the failure of any of them. */
final class LayerActor extends AbstractBehavior<Object> {
    private record OwnerStopped(long store) {}

    private record ProbeDue() {}

    private final Map<Long, HostedLayer> layers = new HashMap<>();
    private final String member;

    private LayerActor(ActorContext<Object> context) {
        super(context);
        member = context.getSystem().address().hostPort().replaceFirst(".*@", "");
    }

    static Behavior<LayerMessage> create() {
        return Behaviors.<Object>setup(context -> Behaviors.withTimers(timers -> {
                    timers.startTimerWithFixedDelay(new ProbeDue(), Link.PROBE_INTERVAL);
                    return new LayerActor(context);
                }))
                .narrow();
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(LayerMessage.Open.class, this::onOpen)
                .onMessage(
                        LayerMessage.Request.class,
                        request -> in(request.frame().store(), layer -> layer.onRequest(request)))
                .onMessage(
                        LayerMessage.Answer.class,
                        answer -> in(answer.frame().store(), layer -> layer.onAnswer(answer)))
                .onMessage(LayerMessage.Report.class, report -> in(report.store(), layer -> layer.report(member)))
                .onMessage(OwnerStopped.class, this::onOwnerStopped)
                .onMessage(ProbeDue.class, due -> onProbeDue())
                .build();
    }

    private Behavior<Object> onOpen(LayerMessage.Open open) {
        layers.put(open.store(), new HostedLayer(open));
        getContext().watchWith(open.owner(), new OwnerStopped(open.store()));
        open.owner().tell(new LayerEvent.Opened());
        return this;
    }

    private Behavior<Object> onOwnerStopped(OwnerStopped stopped) {
        layers.remove(stopped.store());
        return this;
    }

    private Behavior<Object> onProbeDue() {
        layers.values().forEach(HostedLayer::probe);
        return this;
    }

    /** Messages for a store that is closed or has failed are dropped: its owner is gone, or knows. */
    private Behavior<Object> in(long store, Consumer<HostedLayer> work) {
        HostedLayer layer = layers.get(store);
        if (layer != null) {
            try {
                work.accept(layer);
            } catch (RuntimeException | OutOfMemoryError e) {
                layers.remove(store);
                String cause = e instanceof OutOfMemoryError
                        ? "out of memory"
                        : Objects.requireNonNullElse(e.getMessage(), e.toString());
                layer.owner().tell(new LayerEvent.Failed("the layer on " + member + " failed: " + cause));
            }
        }
        return this;
    }
}
