package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.checker.backward.BorderExchange;
import org.dcdd.checker.limit.LargeStackThread;
import org.dcdd.checker.limit.MemoryBudget;
import org.dcdd.checker.spread.MemberCounters;
import org.dcdd.checker.spread.MemberWorker;
import org.dcdd.checker.spread.RelationHandoff;
import org.dcdd.checker.spread.RemoteWorkerGroup;
import org.dcdd.checker.spread.Topology;
import org.dcdd.checker.zones.Crews;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.relay.Mailbox;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Workplace;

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
