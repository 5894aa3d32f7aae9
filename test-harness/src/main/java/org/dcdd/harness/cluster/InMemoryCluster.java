package org.dcdd.harness.cluster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Inbox;
import org.dcdd.diagram.transport.LayerServer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.job.Engines;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.worker.MemberCounters;
import org.dcdd.runtime.worker.RelationHandoff;
import org.dcdd.runtime.worker.RemoteWorkerGroup;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerGroup;
import org.dcdd.runtime.worker.WorkerHost;

/** Runs one job's workers and layers on threads of this process, and passes their messages in memory. */
public final class InMemoryCluster implements AutoCloseable {
    private final Topology topology;
    private final Map<Integer, Inbox<WordBuffer>> inboxes = new HashMap<>();
    private final Map<Integer, LayerServer> layerServers = new HashMap<>();
    private final Map<Integer, ExecutorService> layerThreads = new HashMap<>();

    public InMemoryCluster(Topology topology, JobInput job) {
        this.topology = topology;
        inboxes.put(Topology.DRIVER, new Inbox<>());
        for (int member = 0; member < topology.size(); member++) {
            inboxes.put(Topology.worker(member), new Inbox<>());
            layerThreads.put(Topology.layer(member), Executors.newSingleThreadExecutor());
        }
        createMembers(topology, job, InMemoryMailbox::new, layerServers::put, UnaryOperator.identity())
                .forEach(worker -> LargeStackThread.start("worker", () -> guard(worker::serve)));
    }

    /**
     * Creates each member's layer and worker, and returns the workers, which the caller must run.
     *
     * @param mailboxes gives the mailbox of an endpoint
     * @param layers gets each layer's server with its endpoint
     * @param wrap may replace the layer chains that the workers open
     */
    public static List<WorkerHost> createMembers(
            Topology topology,
            JobInput job,
            IntFunction<Mailbox> mailboxes,
            BiConsumer<Integer, LayerServer> layers,
            UnaryOperator<LayerChain> wrap) {
        List<WorkerHost> workers = new ArrayList<>();
        for (int member = 0; member < topology.size(); member++) {
            RelationHandoff handoff = new RelationHandoff();
            Layer layer = handoff.serve(topology.newLayer(member));
            int endpoint = Topology.layer(member);
            int users = topology.sizeOfGroupOf(member);
            layers.accept(endpoint, topology.newLayerServer(member, layer, users, mailboxes.apply(endpoint)));
            MemberCounters counters = new MemberCounters();
            Mailbox mailbox = mailboxes.apply(Topology.worker(member));
            WorkerContext plain = WorkerContext.onMember(topology, member, mailbox, counters, handoff);
            Supplier<LayerChain> chains = () -> wrap.apply(plain.layers().get());
            WorkerContext context = new WorkerContext(
                    topology, member, plain.mailbox(), plain.budget(), chains, plain.ownLayer(), plain.relations());
            workers.add(new WorkerHost(context, counters, Engines.REGISTRY.workersFor(job)));
        }
        return workers;
    }

    public WorkerGroup workers() {
        return new RemoteWorkerGroup(topology, new InMemoryMailbox(Topology.DRIVER));
    }

    private void guard(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException failure) {
            inboxes.values().forEach(inbox -> inbox.close(failure.toString()));
        }
    }

    @Override
    public void close() {
        inboxes.values().forEach(inbox -> inbox.close("the cluster is closed"));
        layerThreads.values().forEach(ExecutorService::shutdownNow);
    }

    private final class InMemoryMailbox implements Mailbox {
        private final int number;

        InMemoryMailbox(int number) {
            this.number = number;
        }

        @Override
        public void send(int endpoint, int topic, WordBuffer message) {
            WordBuffer copy = WordBuffer.fromBytes(message.toBytes());
            LayerServer server = layerServers.get(endpoint);
            if (server == null) {
                requireNonNull(inboxes.get(endpoint)).put(number, topic, copy);
            } else {
                requireNonNull(layerThreads.get(endpoint))
                        .execute(() -> guard(() -> server.accept(number, topic, copy)));
            }
        }

        @Override
        public WordBuffer receive(int endpoint, int topic) {
            return requireNonNull(inboxes.get(number)).take(endpoint, topic);
        }

        @Override
        public boolean hasMessage(int endpoint, int topic) {
            return requireNonNull(inboxes.get(number)).has(endpoint, topic);
        }
    }
}
