package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.checker.Crews;
import org.dcdd.checker.search.DeepThread;
import org.dcdd.checker.spread.Explorer;
import org.dcdd.checker.spread.Meter;
import org.dcdd.checker.spread.RemoteCrew;
import org.dcdd.checker.spread.Topology;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.relay.Post;
import org.dcdd.job.LoadedJob;

/** The explorers and layers of one job, as members run them, on an exchange in place of actors. */
final class SimulatedCluster implements AutoCloseable {
    private final Topology topology;
    private final Exchange exchange;
    private final Meddler meddler;
    private final List<Thread> explorers = new ArrayList<>();

    /** Each seat must have one thread. */
    SimulatedCluster(LoadedJob job, Topology topology, Exchange exchange, Meddler meddler) {
        this.topology = topology;
        this.exchange = exchange;
        this.meddler = meddler;
        for (int member = 0; member < topology.size(); member++) {
            int station = Topology.layer(member);
            exchange.host(
                    station,
                    topology.newStage(
                            member,
                            topology.newLayer(member),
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
        return new Explorer(
                topology,
                member,
                post,
                new Meter(),
                brief -> brief.recipe(job.model().network(), job.queries()),
                job.choices()
                        .stores(() -> meddler.restless(
                                topology.newChain(member, topology.explorersInGroupOf(member), post))));
    }

    Crews crews() {
        Crews remote = RemoteCrew.over(topology, exchange.post(Topology.CONDUCTOR));
        return (brief, recipe) -> meddler.tidying(remote.hire(brief, recipe));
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
