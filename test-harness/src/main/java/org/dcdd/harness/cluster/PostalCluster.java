package org.dcdd.harness.cluster;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.checker.backward.Capsules;
import org.dcdd.checker.limit.DeepThread;
import org.dcdd.checker.saturation.Venues;
import org.dcdd.checker.spread.Explorer;
import org.dcdd.checker.spread.Explorers;
import org.dcdd.checker.spread.Lodging;
import org.dcdd.checker.spread.Meter;
import org.dcdd.checker.spread.Topology;
import org.dcdd.checker.zones.Crews;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Inbox;
import org.dcdd.diagram.relay.Post;
import org.dcdd.diagram.relay.Stage;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.model.Network;
import org.dcdd.model.Query;

/** Explorers and layers on threads of this process, with letters passed in memory. It serves one engine. */
public final class PostalCluster implements AutoCloseable {
    private final Topology topology;
    private final Map<Integer, Inbox<Batch>> inboxes = new HashMap<>();
    private final Map<Integer, Stage> stages = new HashMap<>();
    private final Map<Integer, ExecutorService> layerThreads = new HashMap<>();

    /** @param stores makes a member's stores, given the way to its group's layers */
    public PostalCluster(
            Topology topology,
            Network network,
            List<Query> queries,
            Function<Supplier<LayerChain>, StoreFactory> stores) {
        this.topology = topology;
        List<Lodging> lodgings =
                Stream.generate(Lodging::new).limit(topology.size()).toList();
        inboxes.put(Topology.CONDUCTOR, new Inbox<>());
        for (int member = 0; member < topology.size(); member++) {
            int layer = Topology.layer(member);
            inboxes.put(Topology.explorer(member), new Inbox<>());
            layerThreads.put(layer, Executors.newSingleThreadExecutor());
            stages.put(
                    layer,
                    topology.newStage(
                            member,
                            lodgings.get(member).serve(topology.newLayer(member)),
                            topology.explorersInGroupOf(member),
                            new Station(layer)));
        }
        IntStream.range(0, topology.size()).forEach(member -> {
            Post post = new Station(Topology.explorer(member));
            StoreFactory own = stores.apply(() -> topology.newChain(member, topology.explorersInGroupOf(member), post));
            Explorer explorer = new Explorer(
                    topology, member, post, new Meter(), new Explorer.Kit(network, queries, own, lodgings.get(member)));
            DeepThread.start("explorer", () -> guard(explorer::serve));
        });
    }

    public Crews crews() {
        return new Explorers(topology, new Station(Topology.CONDUCTOR)).crews();
    }

    public Capsules capsules() {
        return new Explorers(topology, new Station(Topology.CONDUCTOR)).capsules();
    }

    /** The members must form one group. */
    public Venues venues() {
        return new Explorers(topology, new Station(Topology.CONDUCTOR)).venues(NodeFormat.PACKED);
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

    private final class Station implements Post {
        private final int number;

        Station(int number) {
            this.number = number;
        }

        @Override
        public void send(int station, int topic, Batch letter) {
            Batch copy = Batch.fromBytes(letter.toBytes());
            Stage stage = stages.get(station);
            if (stage == null) {
                requireNonNull(inboxes.get(station)).put(number, topic, copy);
            } else {
                requireNonNull(layerThreads.get(station)).execute(() -> guard(() -> stage.accept(number, topic, copy)));
            }
        }

        @Override
        public Batch receive(int station, int topic) {
            return requireNonNull(inboxes.get(number)).take(station, topic);
        }

        @Override
        public boolean hasLetter(int station, int topic) {
            return requireNonNull(inboxes.get(number)).has(station, topic);
        }
    }
}
