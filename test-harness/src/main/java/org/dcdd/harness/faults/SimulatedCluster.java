package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.job.Engines;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.worker.MemberCounters;
import org.dcdd.runtime.worker.RelationHandoff;
import org.dcdd.runtime.worker.RemoteWorkerGroup;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerGroup;
import org.dcdd.runtime.worker.WorkerHost;

/** Runs one job's workers and layers as members would, but on a {@link SimulatedTransport} in place of actors. */
final class SimulatedCluster implements AutoCloseable {
    private final Topology topology;
    private final SimulatedTransport transport;
    private final CollectionInjector injector;

    private final List<RelationHandoff> handoffs;
    private final List<Thread> workers = new ArrayList<>();

    /** Each member of the topology must have exactly one thread. */
    SimulatedCluster(LoadedJob job, Topology topology, SimulatedTransport transport, CollectionInjector injector) {
        this.topology = topology;
        this.transport = transport;
        this.injector = injector;

        this.handoffs =
                Stream.generate(RelationHandoff::new).limit(topology.size()).toList();
        for (int member = 0; member < topology.size(); member++) {
            int endpoint = Topology.layer(member);
            transport.host(
                    endpoint,
                    topology.newLayerServer(
                            member,
                            handoffs.get(member).serve(topology.newLayer(member)),
                            topology.sizeOfGroupOf(member),
                            transport.mailbox(endpoint)));
        }
        for (int member = 0; member < topology.size(); member++) {
            WorkerHost worker = worker(job, member);
            workers.add(LargeStackThread.start("simulated-explorer", () -> {
                try {
                    worker.serve();
                } catch (RuntimeException failure) {
                    transport.fail(failure);
                }
            }));
        }
    }

    private WorkerHost worker(LoadedJob job, int member) {
        MemberCounters counters = new MemberCounters();
        WorkerContext plain = WorkerContext.onMember(
                topology, member, transport.mailbox(Topology.worker(member)), counters, handoffs.get(member));
        WorkerContext context = new WorkerContext(
                topology,
                member,
                plain.mailbox(),
                plain.budget(),
                () -> injector.withRandomBudgets(plain.layers().get()),
                plain.relations());
        return new WorkerHost(context, counters, Engines.REGISTRY.workersFor(job.input()));
    }

    WorkerGroup workers() {
        return injector.around(new RemoteWorkerGroup(topology, transport.mailbox(Topology.DRIVER)));
    }

    @Override
    public void close() {
        transport.fail(new ChainFailure("the job has ended"));
        try {
            for (Thread worker : workers) {
                worker.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
