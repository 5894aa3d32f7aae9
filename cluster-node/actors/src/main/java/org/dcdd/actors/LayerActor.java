package org.dcdd.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.HashMap;
import java.util.Map;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.LayerServer;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.ToSupervisor;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProcessorMeter;
import org.dcdd.runtime.worker.Topology;

/** Runs this member's layer of each job's and store's diagram. Requests come from above, and replies from below. */
final class LayerActor extends AbstractBehavior<Object> {
    record Host(MemberJob memberJob) {}

    record Drop(long session) {}

    private record Hosted(MemberJob memberJob, Layer layer, LayerServer server) {}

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
                .onMessage(Host.class, host -> onHost(host.memberJob()))
                .onMessage(Drop.class, drop -> {
                    hosted.remove(drop.session());
                    return this;
                })
                .build();
    }

    private Behavior<Object> onHost(MemberJob memberJob) {
        Topology topology = memberJob.layer.topology;
        MemoryBudget budget = topology.budget(memberJob.index, () -> 0);
        Layer layer = memberJob
                .relations
                .serve(topology.newLayer(memberJob.index))
                .withMemoryCheck(held -> {
                    memberJob.worker.requireOpen();
                    budget.requireWithinReach(held);
                });
        LayerServer server = topology.newLayerServer(memberJob.index, layer, memberJob.users(), memberJob.layer);
        hosted.put(memberJob.assignment.session(), new Hosted(memberJob, layer, server));
        memberJob.supervisor.tell(new ToSupervisor.Accepted(memberJob.index));
        return this;
    }

    private Behavior<Object> onFrame(Frame frame) {
        Hosted target = hosted.get(frame.session());
        if (target == null) {
            return this;
        }
        MemberJob memberJob = target.memberJob();
        if (!memberJob.isOver()) {
            memberJob.runOrFail(() -> memberJob.layer.assemble(frame).ifPresent(message -> {
                long before = ProcessorMeter.threadNanos();
                target.server().accept(frame.from(), frame.topic(), WordBuffer.fromBytes(message));
                memberJob.counters.addLayerNanos(ProcessorMeter.threadNanos() - before);
                memberJob.counters.measure(target.layer());
            }));
        }
        if (memberJob.isOver()) {
            hosted.remove(frame.session());
        }
        return this;
    }
}
