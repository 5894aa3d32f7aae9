package org.dcdd.runtime.worker;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.runtime.budget.MemoryBudget;

/**
 * What a member gives to a worker.
 *
 * @param mailbox that of the worker's endpoint; {@link #sendTo} and {@link #receiveFrom} use it
 * @param layers connects to the layers of the member's group, for a diagram that the group's workers share
 * @param ownLayer makes a layer that holds a whole diagram, and that the worker's own threads run
 * @param relations passes the events of a saturation to the member's layer
 */
public record WorkerContext(
        Topology topology,
        int member,
        Mailbox mailbox,
        MemoryBudget budget,
        Supplier<LayerChain> layers,
        Supplier<LayerChain> ownLayer,
        RelationHandoff relations) {
    private static final int PEER_TOPIC = 1;

    /** The context on a member of a cluster. */
    public static WorkerContext onMember(
            Topology topology, int member, Mailbox mailbox, MemberCounters counters, RelationHandoff relations) {
        MemoryBudget budget = topology.budget(member, counters::layerBytes);
        Consumer<Layer> configureOwnLayer = layer -> counters.setOwnLayer(layer.withMemoryCheck(held -> {
            mailbox.requireOpen();
            budget.requireWithinReach(held);
        }));
        return new WorkerContext(
                topology,
                member,
                mailbox,
                budget,
                () -> topology.newChain(member, topology.sizeOfGroupOf(member), mailbox),
                () -> new LocalChain(List.of(budget.bytes()), configureOwnLayer),
                relations);
    }

    /** The layers for a search's diagram. A member that is a group by itself needs no messages for it. */
    public Supplier<LayerChain> layersForSearch(boolean needsSharedDiagram) {
        return topology.forSearch(needsSharedDiagram).sizeOfGroupOf(member) == 1 ? ownLayer : layers;
    }

    /** Sends a message to another member's worker. Those to one member arrive in order. */
    public void sendTo(int peer, WordBuffer message) {
        mailbox.send(Topology.worker(peer), PEER_TOPIC, message);
    }

    /** Waits for the next message from another member's worker. */
    public WordBuffer receiveFrom(int peer) {
        return mailbox.receive(Topology.worker(peer), PEER_TOPIC);
    }
}
