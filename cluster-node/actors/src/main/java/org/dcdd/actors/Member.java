package org.dcdd.actors;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.typed.ClusterSingleton;
import akka.cluster.typed.ClusterSingletonSettings;
import akka.cluster.typed.SingletonActor;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.dcdd.config.JoinSettings;
import org.dcdd.config.NodeConfig;
import org.dcdd.config.StartFailure;
import org.dcdd.job.HeapUsage;
import org.dcdd.protocol.wire.ActorSystems;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.Topology;

/** A running cluster member: an actor system with the actors that the package comment lists. */
public final class Member implements AutoCloseable {
    private static final Duration STOP_LIMIT = Duration.ofSeconds(30);

    private final ActorSystem<Void> system;
    private final CompletableFuture<Void> up;
    private final Duration joinTimeout;
    private final JoinSettings joinSettings;

    private Member(NodeConfig config, JoinSettings joinSettings) {
        this.joinTimeout = config.joinTimeout();
        this.joinSettings = joinSettings;
        this.up = new CompletableFuture<>();
        long budget = config.budget().orElse(HeapUsage.defaultBudget());
        int threads = config.threads();
        JobQueue.Defaults defaults = new JobQueue.Defaults(
                config.groupSizeOr(Topology.AUTOMATIC),
                new JobOptions(Map.of("exchange", config.polls() ? "poll" : "push")));
        this.system = ActorSystems.start(guardian(budget, threads, defaults, up), joinSettings);
    }

    /**
     * Starts a member, without waiting until it is up.
     *
     * @param notices is told if the member must wait for a seed
     * @throws StartFailure if a setting is invalid, the port is taken, or no seed listens
     */
    public static Member start(NodeConfig config, Consumer<String> notices) {
        return new Member(config, JoinSettings.prepare(config, config.joinTimeout(), notices));
    }

    private static Behavior<Void> guardian(
            long budget, int threads, JobQueue.Defaults defaults, CompletableFuture<Void> up) {
        return Behaviors.setup(context -> {
            ActorSystem<Void> system = context.getSystem();
            ActorRef<Object> layer =
                    context.spawn(LayerActor.create(), "layer", DispatcherSelector.fromConfig("dcdd-layer-dispatcher"));
            finishJobsBeforeLeaving(
                    system,
                    context.spawn(
                            MemberActor.create(budget, Math.min(threads, CommonOptions.MAX_THREADS), layer),
                            MemberActor.NAME));
            context.spawn(TieBreaker.create(), "tie-breaker", DispatcherSelector.blocking());
            ClusterSingleton.get(system)
                    .init(SingletonActor.of(Coordinator.create(defaults), "coordinator")
                            .withSettings(
                                    ClusterSingletonSettings.create(system).withRole(ActorSystems.MEMBER_ROLE)));
            akka.cluster.Cluster.get(system).registerOnMemberUp((Runnable) () -> up.complete(null));
            return Behaviors.empty();
        });
    }

    /** Delays shutdown until this member's jobs have ended. A downed member reaches no supervisor and does not wait. */
    private static void finishJobsBeforeLeaving(ActorSystem<Void> system, ActorRef<Object> member) {
        CoordinatedShutdown shutdown = CoordinatedShutdown.get(system);
        shutdown.addTask(CoordinatedShutdown.PhaseBeforeClusterShutdown(), "finish-jobs", () -> {
            CompletableFuture<Done> free = new CompletableFuture<>();
            if (shutdown.getShutdownReason().equals(Optional.of(CoordinatedShutdown.clusterDowningReason()))) {
                free.complete(Done.done());
            } else {
                member.tell(new MemberActor.Leave(free));
            }
            return free;
        });
    }

    /** @throws StartFailure if the cluster does not admit the member, which is then stopped */
    public void awaitUp() {
        if (!ActorSystems.await(up, joinTimeout)) {
            close();
            throw new StartFailure(joinSettings.unanswered(joinTimeout));
        }
    }

    /** Returns the address as HOST:PORT. */
    public String address() {
        return ActorSystems.name(system.address());
    }

    /** Returns when the member has left the cluster or has been removed from it. */
    public void awaitStop() {
        system.getWhenTerminated().toCompletableFuture().join();
    }

    ActorSystem<Void> system() {
        return system;
    }

    @Override
    public void close() {
        system.terminate();
        ActorSystems.await(system.getWhenTerminated(), STOP_LIMIT);
    }
}
