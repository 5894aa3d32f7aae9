package org.dcdd.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.HashMap;
import java.util.Map;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.spread.Topology;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Stage;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.ToTeam;

/** Owns this member's layer of every diagram. Requests come from above, and answers from below. */
final class LayerActor extends AbstractBehavior<Object> {
    record Host(Engagement engagement) {}

    record Drop(long session) {}

    private record Hosted(Engagement engagement, Layer layer, Stage stage) {}

    private final Map<Long, Hosted> hosted = new HashMap<>();

    private LayerActor(ActorContext<Object> context) {
        super(context);
    }

    static Behavior<Object> create() {
        return Behaviors.setup(LayerActor::new);
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.class, this::onFrame)
                .onMessage(Host.class, host -> onHost(host.engagement()))
                .onMessage(Drop.class, drop -> {
                    hosted.remove(drop.session());
                    return this;
                })
                .build();
    }

    private Behavior<Object> onHost(Engagement engagement) {
        Topology topology = engagement.layer.topology;
        Allowance allowance = topology.allowance(engagement.index, () -> 0);
        Layer layer = engagement
                .lodging
                .serve(topology.newLayer(engagement.index))
                .guardedBy(held -> {
                    engagement.explorer.requireOpen();
                    allowance.requireWithinReach(held);
                });
        Stage stage = topology.newStage(engagement.index, layer, engagement.users(), engagement.layer);
        hosted.put(engagement.charter.session(), new Hosted(engagement, layer, stage));
        engagement.team.tell(new ToTeam.Enlisted(engagement.index));
        return this;
    }

    private Behavior<Object> onFrame(Frame frame) {
        Hosted target = hosted.get(frame.session());
        if (target == null) {
            return this;
        }
        Engagement engagement = target.engagement();
        if (!engagement.isOver()) {
            engagement.guard(() -> engagement.layer.assemble(frame).ifPresent(letter -> {
                target.stage().accept(frame.from(), frame.topic(), Batch.fromBytes(letter));
                engagement.meter.measure(target.layer());
            }));
        }
        if (engagement.isOver()) {
            hosted.remove(frame.session());
        }
        return this;
    }
}
