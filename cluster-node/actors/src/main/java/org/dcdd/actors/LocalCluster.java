package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.protocol.LayerMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Cluster members that all live in this process, each with its own actor system. They find each other through the
 * receptionist and talk over loopback TCP, just as members on different machines would: none reads another's memory.
 */
public final class LocalCluster implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(10);

    private final List<ActorSystem<Void>> members = new ArrayList<>();
    private List<ActorRef<LayerMessage>> layers = List.of();

    private LocalCluster() {}

    /** @throws ChainFailure if the members do not come together */
    public static LocalCluster start(int size) {
        // Logging must be ready before Akka's threads race to start it, or it complains on standard error.
        LoggerFactory.getILoggerFactory();
        LocalCluster cluster = new LocalCluster();
        try {
            cluster.form(size);
            return cluster;
        } catch (InterruptedException | ExecutionException | TimeoutException | RuntimeException e) {
            cluster.close();
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new ChainFailure("the members could not form a cluster on loopback: " + e);
        }
    }

    private void form(int size) throws InterruptedException, ExecutionException, TimeoutException {
        Config config = ConfigFactory.load(ConfigFactory.parseResources("dcdd/local.conf"));
        CompletableFuture<Set<ActorRef<LayerMessage>>> found = new CompletableFuture<>();
        while (members.size() < size) {
            ActorSystem<Void> member =
                    ActorSystem.create(guardian(members.isEmpty() ? finder(size, found) : null), "dcdd", config);
            members.add(member);
            Cluster.get(member)
                    .manager()
                    .tell(Join.create(Cluster.get(members.get(0)).selfMember().address()));
        }
        // Each holds a part of every diagram, so none is of use without the others. Stopping ends whoever waits on
        // them.
        members.forEach(member -> member.getWhenTerminated().thenRun(() -> members.forEach(ActorSystem::terminate)));
        // The first member's own layer goes on top, so that a batch reaches it without crossing the network.
        layers = found.get(START_LIMIT.toSeconds(), TimeUnit.SECONDS).stream()
                .sorted(Comparator.comparing(
                        layer -> layer.path().address().getPort().orElse(0)))
                .toList();
    }

    private static Behavior<Void> guardian(@Nullable Behavior<Receptionist.Listing> finder) {
        return Behaviors.setup(context -> {
            ActorRef<Receptionist.Command> receptionist = context.getSystem().receptionist();
            ActorRef<LayerMessage> layer =
                    context.spawn(LayerActor.create(), "layer", DispatcherSelector.fromConfig("dcdd.layer-dispatcher"));
            receptionist.tell(Receptionist.register(LayerMessage.serviceKey(), layer));
            if (finder != null) {
                receptionist.tell(Receptionist.subscribe(LayerMessage.serviceKey(), context.spawn(finder, "finder")));
            }
            return Behaviors.empty();
        });
    }

    private static Behavior<Receptionist.Listing> finder(
            int size, CompletableFuture<Set<ActorRef<LayerMessage>>> found) {
        return Behaviors.receiveMessage(listing -> {
            Set<ActorRef<LayerMessage>> listed = listing.getServiceInstances(LayerMessage.serviceKey());
            return listed.size() == size && found.complete(listed) ? Behaviors.stopped() : Behaviors.same();
        });
    }

    /**
     * A new, empty diagram with one layer on each member.
     *
     * @throws ChainFailure if a member does not answer
     */
    public LayerChain openChain(int dimension) {
        return new ActorChain(members.get(0), layers, dimension);
    }

    List<ActorSystem<Void>> members() {
        return members;
    }

    @Override
    public void close() {
        members.forEach(ActorSystem::terminate);
        for (ActorSystem<Void> member : members) {
            member.getWhenTerminated()
                    .toCompletableFuture()
                    .handle((done, failure) -> true)
                    .completeOnTimeout(false, STOP_LIMIT.toSeconds(), TimeUnit.SECONDS)
                    .join();
        }
    }
}
