package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.worker.RemoteWorkerGroup;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerGroup;
import org.dcdd.runtime.worker.WorkerHost;

/** Runs one job's workers and layers as members would, but on a {@link SimulatedTransport} in place of actors. */
final class SimulatedCluster implements AutoCloseable {
    private final Topology topology;
    private final SimulatedTransport transport;
    private final CollectionInjector injector;

    private final List<Thread> workers = new ArrayList<>();

    /** Each member of the topology must have exactly one thread. */
    SimulatedCluster(LoadedJob job, Topology topology, SimulatedTransport transport, CollectionInjector injector) {
        this.topology = topology;
        this.transport = transport;
        this.injector = injector;

        for (WorkerHost worker : InMemoryCluster.createMembers(
                topology, job.input(), transport::mailbox, transport::host, injector::withRandomBudgets)) {
            workers.add(LargeStackThread.start("simulated-worker", () -> {
                try {
                    worker.serve();
                } catch (RuntimeException failure) {
                    transport.fail(failure);
                }
            }));
        }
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
