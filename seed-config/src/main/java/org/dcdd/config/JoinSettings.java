package org.dcdd.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/**
 * A node's resolved addresses and TLS context, checked as far as possible before Akka starts.
 *
 * @param seeds empty if the node is to start a new cluster
 * @param akka the whole configuration of the node's actor system
 * @param tls empty if the node talks plain TCP
 */
public record JoinSettings(List<Endpoint> seeds, Config akka, Optional<SSLContext> tls) {
    /** Every node's actor system has this name. */
    public static final String SYSTEM = "dcdd";

    private static final String AUTO = "auto";
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(250);

    /**
     * @param timeout how long to wait for a seed to start listening
     * @param notices receives, once each, a warning that the port is exposed and a notice that the node waits for a
     *     seed
     * @throws StartFailure if a setting or a credential is faulty, the port is taken, or no seed listens
     */
    public static JoinSettings prepare(NodeConfig node, Duration timeout, Consumer<String> notices) {
        return prepare(node, timeout, notices, Endpoint::requireFree);
    }

    /** @param portCheck is given the address to listen on; nothing else here listens */
    static JoinSettings prepare(
            NodeConfig node, Duration timeout, Consumer<String> notices, Consumer<Endpoint> portCheck) {
        Optional<SSLContext> tls = node.tls().map(Credentials::load);
        String host = node.text("host").orElse(AUTO);
        int port = node.port("port").orElse(0);
        int bindPort = node.port("bind-port").orElse(port);
        List<Endpoint> seeds = node.seeds();
        if (host.equals("0.0.0.0")) {
            throw new StartFailure(
                    "other nodes cannot dial 0.0.0.0; make it the bind-host, and give the host a real address");
        }
        if (host.equals(AUTO)) {
            host = Endpoint.literal(
                    seeds.isEmpty()
                            ? ownAddress()
                            : seeds.get(0).addressIfOwn(port).orElseGet(() -> awaitSeed(seeds, timeout, notices)));
        }
        Endpoint self = new Endpoint(host, port);
        Endpoint bound = new Endpoint(node.text("bind-host").orElse(host), bindPort);
        portCheck.accept(bound);
        if (tls.isEmpty() && !bound.isLoopback()) {
            notices.accept(warningWithoutTls(bound));
        }
        List<Endpoint> others = seeds.stream()
                .filter(seed -> Collections.disjoint(seed.spellings(), self.spellings()))
                .toList();
        boolean mayStartCluster = seeds.isEmpty() || !others.contains(seeds.get(0));
        if (!mayStartCluster && !node.text("host").orElse(AUTO).equals(AUTO)) {
            awaitSeed(others, timeout, notices);
        }
        List<String> seedNodes = Stream.concat(
                        Stream.of(self).filter(unused -> mayStartCluster && !others.isEmpty()),
                        others.stream().flatMap(seed -> seed.spellings().stream()))
                .map(seed -> "akka://" + SYSTEM + "@" + seed)
                .toList();
        Config addresses = ConfigFactory.parseMap(Map.of(
                "akka.remote.artery.canonical.hostname", self.host(),
                "akka.remote.artery.canonical.port", self.port(),
                "akka.remote.artery.bind.hostname", bound.host(),
                "akka.remote.artery.bind.port", bound.port(),
                "akka.cluster.seed-nodes", seedNodes));
        return new JoinSettings(others, addresses.withFallback(node.config()), tls);
    }

    private static String warningWithoutTls(Endpoint bound) {
        return "listening on " + bound + " without TLS: whoever can reach this port can join the cluster, run jobs, see"
                + " other jobs' models, falsify verdicts and stop the cluster, and all traffic is in the clear;"
                + " see 'dcdd certificates' and --tls";
    }

    private static InetAddress ownAddress() {
        try {
            return InetAddress.getLocalHost();
        } catch (UnknownHostException e) {
            throw new StartFailure("this machine's name has no address, so the host cannot be auto; give its address");
        }
    }

    /** Returns the local address that leads to the first seed that listens. */
    private static InetAddress awaitSeed(List<Endpoint> seeds, Duration timeout, Consumer<String> notices) {
        long start = System.nanoTime();
        for (boolean first = true; ; first = false) {
            List<String> failures = new ArrayList<>();
            for (Endpoint seed : seeds) {
                try {
                    return seed.connect();
                } catch (IOException e) {
                    failures.add(seed + " (" + StartFailure.describe(e) + ")");
                }
            }
            String cause = "cannot reach a member at " + String.join(" or ", failures);
            if (System.nanoTime() - start >= timeout.toNanos()) {
                throw new StartFailure(cause + "; is 'dcdd node' running there?");
            }
            if (first) {
                notices.accept(cause + "; trying for " + timeout.toSeconds() + " s");
            }
            LockSupport.parkNanos(RETRY_INTERVAL.toNanos());
        }
    }

    /** The error message for when a seed listens, but the node is not let in. */
    public String unanswered(Duration waited) {
        return "no dcdd cluster answered at "
                + seeds.stream().map(Endpoint::toString).collect(Collectors.joining(" or ")) + " within "
                + waited.toSeconds() + " s; use the address that the member advertises, and see that it can dial "
                + akka.getString("akka.remote.artery.canonical.hostname")
                + (tls.isPresent()
                        ? "; or TLS is the cause: the cluster must use it too, and each side must trust the other's certificate"
                        : "; or TLS is the cause: if the cluster uses it, give its credentials with --tls");
    }
}
