package org.dcdd.cli;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import org.dcdd.actors.LocalCluster;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.ServiceException;
import org.dcdd.runtime.option.InvalidRequestException;
import org.jspecify.annotations.Nullable;

/** A command's connection to a cluster. Akka takes seconds to start, so runs without a cluster never load it. */
final class ClusterConnection implements AutoCloseable {
    /** Longer than a cluster takes to remove a member and choose another coordinator. */
    private static final Duration RECONNECT_LIMIT = Duration.ofSeconds(45);

    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final @Nullable LocalCluster localCluster;
    private final Map<String, String> settings;
    private final Set<String> addresses = new LinkedHashSet<>();
    private DcddClient client;

    private ClusterConnection(DcddClient client, @Nullable LocalCluster localCluster, Map<String, String> settings) {
        this.client = client;
        this.localCluster = localCluster;
        this.settings = settings;
    }

    /** @throws InvalidRequestException if the cluster cannot be joined */
    static ClusterConnection join(String seeds, Map<String, String> settings) {
        ClusterConnection connection =
                new ClusterConnection(await(DcddClient.connect(seeds, settings)), null, settings);
        connection.addresses.add(seeds);
        return connection;
    }

    /** @throws org.dcdd.config.StartFailure if the members do not form a cluster */
    static ClusterConnection startMembers(int count) {
        LocalCluster cluster = LocalCluster.start(count);
        try {
            return new ClusterConnection(await(cluster.connect()), cluster, Map.of());
        } catch (RuntimeException failure) {
            cluster.close();
            throw failure;
        }
    }

    DcddClient client() {
        return client;
    }

    /** Records the members' addresses, in case the seed is lost. Returns the number of members that answer. */
    int discoverMembers() {
        Reply.Status status = await(client.status());
        status.members().stream().map(MemberStatus::address).forEach(addresses::add);
        return status.members().size();
    }

    /**
     * Finds the coordinator, which may be a new one, and returns the number of members that answer.
     *
     * @throws InvalidRequestException if no cluster can be reached any more
     */
    int reconnect() {
        try {
            return discoverMembers();
        } catch (ServiceException coordinatorHasGone) {
            client.close();
        }
        long start = System.nanoTime();
        while (true) {
            try {
                client = await(
                        localCluster == null
                                ? DcddClient.connect(String.join(",", addresses), settings)
                                : localCluster.connect());
                return discoverMembers();
            } catch (InvalidRequestException refusal) {
                if (System.nanoTime() - start > RECONNECT_LIMIT.toNanos()) {
                    throw refusal;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    /**
     * Waits for the reply to a request.
     *
     * @throws InvalidRequestException if the request was refused
     * @throws ServiceException if the request was lost
     */
    static <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof ServiceException cause) {
                throw cause.isLoss() ? cause : new InvalidRequestException(String.valueOf(cause.getMessage()));
            }
            throw failure.getCause() instanceof InvalidRequestException refusal ? refusal : failure;
        }
    }

    @Override
    public void close() {
        try (localCluster) {
            client.close();
        }
    }
}
