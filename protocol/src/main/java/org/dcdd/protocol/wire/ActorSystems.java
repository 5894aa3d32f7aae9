package org.dcdd.protocol.wire;

import akka.actor.Address;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.dcdd.config.JoinSettings;
import org.dcdd.config.StartFailure;
import org.slf4j.LoggerFactory;

/** Starts and awaits the actor systems of members and clients. */
public final class ActorSystems {
    public static final String MEMBER_ROLE = "member";

    private ActorSystems() {}

    /**
     * Starts a node, which joins its seeds or, without any, starts a new cluster.
     *
     * @throws StartFailure if Akka refuses the configuration or cannot listen
     */
    public static ActorSystem<Void> start(Behavior<Void> guardian, JoinSettings settings) {
        // Logging must be ready before Akka's threads race to start it, or it complains on standard error.
        LoggerFactory.getILoggerFactory();
        try {
            ActorSystem<Void> system = ActorSystem.create(guardian, JoinSettings.SYSTEM, setup(settings));
            Cluster cluster = Cluster.get(system);
            if (settings.seeds().isEmpty()) {
                cluster.manager().tell(Join.create(cluster.selfMember().address()));
            }
            return system;
        } catch (RuntimeException e) {
            throw new StartFailure("Akka could not start: " + e.getMessage());
        }
    }

    private static ActorSystemSetup setup(JoinSettings settings) {
        ActorSystemSetup plain = ActorSystemSetup.create(BootstrapSetup.create(settings.akka()));
        return settings.tls()
                .map(context -> new TlsEngines(context, settings.akka().getConfig("dcdd-tls")))
                .map(engines -> plain.and(SSLEngineProviderSetup.create(system -> engines)))
                .orElse(plain);
    }

    /** The address as HOST:PORT. */
    public static String name(Address address) {
        return address.getHost().orElse("") + ":" + address.getPort().orElse(0);
    }

    /** Waits for the stage, and returns whether it completed in time, normally or not. */
    public static boolean await(CompletionStage<?> stage, Duration limit) {
        return stage.handle((result, failure) -> true)
                .toCompletableFuture()
                .completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
