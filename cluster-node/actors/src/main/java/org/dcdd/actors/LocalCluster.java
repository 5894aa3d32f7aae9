package org.dcdd.actors;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import org.dcdd.config.NodeConfig;
import org.dcdd.config.StartFailure;
import org.dcdd.job.HeapUsage;
import org.dcdd.protocol.client.DcddClient;

/**
 * Runs several cluster members in this process, each with its own actor system. They share no memory and talk over
 * loopback TCP, as members on different machines would.
 */
public final class LocalCluster implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(20);

    private final List<Member> members = new ArrayList<>();

    private LocalCluster() {}

    /**
     * Starts members that share the heap and the cores evenly.
     *
     * @throws StartFailure if they do not form a cluster
     */
    public static LocalCluster start(int size) {
        long memory = HeapUsage.defaultBudget() / size;
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / size);
        Map<String, String> settings = Map.of("max-memory", String.valueOf(memory), "threads", String.valueOf(threads));
        return start(Collections.nCopies(size, settings));
    }

    /** Starts one member for each map of settings. */
    static LocalCluster start(List<Map<String, String>> settings) {
        LocalCluster cluster = new LocalCluster();
        try {
            settings.forEach(cluster::add);
            cluster.awaitAll();
            return cluster;
        } catch (RuntimeException failure) {
            cluster.close();
            throw failure;
        }
    }

    void add(Map<String, String> settings) {
        Map<String, String> seeded = new HashMap<>(settings);
        if (!members.isEmpty()) {
            seeded.put("seeds", members.get(0).address());
        }
        members.add(Member.start(NodeConfig.local(seeded), notice -> {}));
    }

    /** Waits until the first member, which is the coordinator, sees all members as up. */
    void awaitAll() {
        long start = System.nanoTime();
        while (MemberSnapshot.upMembers(members.get(0).system()).size() < members.size()) {
            if (System.nanoTime() - start > START_LIMIT.toNanos()) {
                throw new StartFailure("the members could not form a cluster on loopback");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** Connects a client that uses the first member's actor system. */
    public CompletionStage<DcddClient> connect() {
        return DcddClient.attach(members.get(0).system());
    }

    List<Member> members() {
        return members;
    }

    @Override
    public void close() {
        members.forEach(member -> member.system().terminate());
        members.forEach(Member::close);
    }
}
