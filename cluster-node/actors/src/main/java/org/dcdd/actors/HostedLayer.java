package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.dcdd.diagram.layer.Batch;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.layer.Step;
import org.dcdd.diagram.layer.TypeOrder;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.protocol.LayerEvent;
import org.dcdd.protocol.LayerMessage;

/** One store's layer on this member, between the links to its neighbours. The owner keeps one batch under way at a time. */
final class HostedLayer {
    private final Layer layer;
    private final Map<Operation, Step> steps = new EnumMap<>(Operation.class);
    private final Link above;
    private final Optional<Link> below;
    private final ActorRef<LayerEvent> owner;
    private final Batch outgoing = new Batch();
    private Operation operation = Operation.INCLUDE;

    HostedLayer(LayerMessage.Open open) {
        layer = new Layer(new TypeOrder(open.dimension()), new TypeRange(open.firstType(), open.endType()));
        above = Link.upTo(open.store(), open.above()::tell);
        below = open.below().map(next -> Link.downTo(open.store(), next::tell));
        owner = open.owner();
    }

    ActorRef<LayerEvent> owner() {
        return owner;
    }

    void onRequest(LayerMessage.Request request) {
        above.receive(request.frame()).ifPresent(batch -> {
            operation = Link.operationOf(request);
            outgoing.clear();
            step().descend(batch, outgoing);
            if (outgoing.hasRemaining()) {
                below.orElseThrow().send(operation, outgoing);
            } else {
                ascend(new Batch());
            }
        });
    }

    void onAnswer(LayerMessage.Answer answer) {
        below.orElseThrow().receive(answer.frame()).ifPresent(this::ascend);
    }

    private void ascend(Batch fromBelow) {
        outgoing.clear();
        step().ascend(fromBelow, outgoing);
        above.send(operation, outgoing);
    }

    private Step step() {
        return steps.computeIfAbsent(operation, layer::newStep);
    }

    void probe() {
        above.probe();
        below.ifPresent(Link::probe);
    }

    void report(String member) {
        owner.tell(new LayerEvent.Usage(
                member,
                layer.nodeCount(),
                layer.bytes(),
                below.map(Link::frames).orElse(0L)));
    }
}
