package org.dcdd.harness.cluster;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        List<RelationHandoff> handoffs =
                Stream.generate(RelationHandoff::new).limit(topology.size()).toList();
        inboxes.put(Topology.DRIVER, new Inbox<>());
        for (int member = 0; member < topology.size(); member++) {
            int layer = Topology.layer(member);
            inboxes.put(Topology.worker(member), new Inbox<>());
            layerThreads.put(layer, Executors.newSingleThreadExecutor());
            layerServers.put(
                    layer,
                    topology.newLayerServer(
                            member,
                            handoffs.get(member).serve(topology.newLayer(member)),
                            topology.sizeOfGroupOf(member),
                            new InMemoryMailbox(layer)));
        }
        IntStream.range(0, topology.size()).forEach(member -> {
            Mailbox mailbox = new InMemoryMailbox(Topology.worker(member));
            MemberCounters counters = new MemberCounters();
            WorkerHost worker = new WorkerHost(
                    WorkerContext.onMember(topology, member, mailbox, counters, handoffs.get(member)),
                    counters,
                    Engines.REGISTRY.workersFor(job));
            LargeStackThread.start("explorer", () -> guard(worker::serve));
        });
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
