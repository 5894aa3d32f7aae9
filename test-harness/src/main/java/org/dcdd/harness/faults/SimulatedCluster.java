package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.engine.backward.BorderExchange;
import org.dcdd.engine.zones.Crews;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Workplace;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.worker.MemberCounters;
import org.dcdd.runtime.worker.MemberWorker;
import org.dcdd.runtime.worker.RelationHandoff;
import org.dcdd.runtime.worker.RemoteWorkerGroup;
import org.dcdd.runtime.worker.Topology;

/** The explorers and layers of one job, as members run them, on an exchange in place of actors. */
final class SimulatedCluster implements AutoCloseable {
    private final Topology topology;
    private final SimulatedTransport exchange;
    private final CollectionInjector meddler;
    private final NodeFormat format;
    private final List<RelationHandoff> lodgings;
    private final List<Thread> explorers = new ArrayList<>();

    /** Each seat must have one thread. */
    SimulatedCluster(LoadedJob job, Topology topology, SimulatedTransport exchange, CollectionInjector meddler) {
        this.topology = topology;
        this.exchange = exchange;
        this.meddler = meddler;
        this.format = job.choices().format();
        this.lodgings =
                Stream.generate(RelationHandoff::new).limit(topology.size()).toList();
        for (int member = 0; member < topology.size(); member++) {
            int endpoint = Topology.layer(member);
            exchange.host(
                    endpoint,
                    topology.newStage(
                            member,
                            lodgings.get(member).serve(topology.newLayer(member)),
                            topology.explorersInGroupOf(member),
                            exchange.mailbox(endpoint)));
        }
        for (int member = 0; member < topology.size(); member++) {
            MemberWorker explorer = explorer(job, member);
            explorers.add(LargeStackThread.start("simulated-explorer", () -> {
                try {
                    explorer.serve();
                } catch (RuntimeException failure) {
                    exchange.fail(failure);
                }
            }));
        }
    }

    private MemberWorker explorer(LoadedJob job, int member) {
        Mailbox mailbox = exchange.mailbox(Topology.explorer(member));
        StoreFactory stores = job.choices()
                .stores(
                        () -> meddler.restless(topology.newChain(member, topology.explorersInGroupOf(member), mailbox)),
                        MemoryBudget.UNLIMITED);
        MemberWorker.WorkerContext kit =
                new MemberWorker.WorkerContext(job.model().network(), job.queries(), stores, lodgings.get(member));
        return new MemberWorker(topology, member, mailbox, new MemberCounters(), kit);
    }

    Workplace workplace() {
        RemoteWorkerGroup members = new RemoteWorkerGroup(topology, exchange.mailbox(Topology.DRIVER));
        Crews remote = members.crews();
        return new Workplace(
                (spec, config) -> meddler.tidying(remote.hire(spec, config)),
                meddler.interrupting(members.venues(format)),
                members.capsules(),
                BorderExchange.PUSH,
                MemoryBudget.UNLIMITED);
    }

    @Override
    public void close() {
        exchange.fail(new ChainFailure("the job has ended"));
        try {
            for (Thread explorer : explorers) {
                explorer.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
