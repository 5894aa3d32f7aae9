package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.checker.backward.BorderExchange;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.limit.DeepThread;
import org.dcdd.checker.spread.Explorer;
import org.dcdd.checker.spread.Explorers;
import org.dcdd.checker.spread.Lodging;
import org.dcdd.checker.spread.Meter;
import org.dcdd.checker.spread.Topology;
import org.dcdd.checker.zones.Crews;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.relay.Post;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Workplace;

/** The explorers and layers of one job, as members run them, on an exchange in place of actors. */
final class SimulatedCluster implements AutoCloseable {
    private final Topology topology;
    private final Exchange exchange;
    private final Meddler meddler;
    private final NodeFormat format;
    private final List<Lodging> lodgings;
    private final List<Thread> explorers = new ArrayList<>();

    /** Each seat must have one thread. */
    SimulatedCluster(LoadedJob job, Topology topology, Exchange exchange, Meddler meddler) {
        this.topology = topology;
        this.exchange = exchange;
        this.meddler = meddler;
        this.format = job.choices().format();
        this.lodgings = Stream.generate(Lodging::new).limit(topology.size()).toList();
        for (int member = 0; member < topology.size(); member++) {
            int station = Topology.layer(member);
            exchange.host(
                    station,
                    topology.newStage(
                            member,
                            lodgings.get(member).serve(topology.newLayer(member)),
                            topology.explorersInGroupOf(member),
                            exchange.post(station)));
        }
        for (int member = 0; member < topology.size(); member++) {
            Explorer explorer = explorer(job, member);
            explorers.add(DeepThread.start("simulated-explorer", () -> {
                try {
                    explorer.serve();
                } catch (RuntimeException failure) {
                    exchange.fail(failure);
                }
            }));
        }
    }

    private Explorer explorer(LoadedJob job, int member) {
        Post post = exchange.post(Topology.explorer(member));
        StoreFactory stores = job.choices()
                .stores(
                        () -> meddler.restless(topology.newChain(member, topology.explorersInGroupOf(member), post)),
                        Allowance.UNLIMITED);
        Explorer.Kit kit = new Explorer.Kit(job.model().network(), job.queries(), stores, lodgings.get(member));
        return new Explorer(topology, member, post, new Meter(), kit);
    }

    Workplace workplace() {
        Explorers members = new Explorers(topology, exchange.post(Topology.CONDUCTOR));
        Crews remote = members.crews();
        return new Workplace(
                (brief, recipe) -> meddler.tidying(remote.hire(brief, recipe)),
                meddler.interrupting(members.venues(format)),
                members.capsules(),
                BorderExchange.PUSH,
                Allowance.UNLIMITED);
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
