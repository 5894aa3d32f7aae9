package org.dcdd.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dcdd.actors.Models.await;
import static org.dcdd.actors.Models.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.api.Statistics;
import org.dcdd.protocol.Call;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.Zone;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.RemoteStore;
import org.dcdd.protocol.client.RunningJob;
import org.dcdd.protocol.client.ServiceException;
import org.dcdd.protocol.wire.Hello;
import org.dcdd.protocol.wire.ToClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three members in this process, against an embedded run. */
@Tag("slow")
class ServiceTest {
    private static LocalCluster cluster;
    private static DcddClient client;

    @BeforeAll
    static void start() {
        cluster = LocalCluster.start(3);
        client = await(cluster.connect());
    }

    @AfterAll
    static void stop() {
        client.close();
        cluster.close();
    }

    private static void awaitIdle() {
        Reply.Status status;
        do {
            status = await(client.status());
        } while (!status.jobs().isEmpty()
                || status.members().stream()
                        .anyMatch(member -> !member.holdings().isEmpty()));
    }

    private static void assertRefused(CompletionStage<?> request, String reason) {
        assertThatThrownBy(() -> await(request))
                .cause()
                .isInstanceOfSatisfying(
                        ServiceException.class,
                        refusal -> assertThat(refusal.isLoss()).isFalse())
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, cdd, 0 1 2", "2, 2, cdd, 0 0 1", "3, 1, cdd, 0 0 0", "3, 2, dbm, 0 0 0"})
    void everyKindOfQueryIsAnsweredAsInOneProcess(String groupSize, String threads, String store, String groups) {
        Job job = Job.verify(
                        Models.example("crossing.xml"),
                        "A[] not deadlock",
                        "E<> Train(1).crossing",
                        "Train(1).coming --> Gate.down",
                        "A<> Gate.down",
                        "bounds{Gate.lowering}: Gate.t",
                        "sup{Train(1).crossing}: Gate.t",
                        "E<> Gate.down && 1 / (Gate.down - 1) > 0")
                .with("trace", "fastest")
                .with("store", store)
                .with("threads", threads);
        RunningJob running = client.submit(job.with("group-size", groupSize));
        List<QueryResult> results = await(running.result()).results();
        assertThat(results)
                .usingRecursiveFieldByFieldElementComparatorOnFields(
                        "query", "verdict", "reason", "bounds", "leastDuration", "trace.ending")
                .isEqualTo(Models.embedded(job));
        assertThat(running.earlyResults()).isNotEmpty();
        assertThat(results).startsWith(running.earlyResults().toArray(QueryResult[]::new));
        for (QueryResult result : results) {
            Statistics stats = result.stats();
            assertThat(stats.members())
                    .map(share -> String.valueOf(share.group()))
                    .containsExactly(groups.split(" "));
            assertThat(stats.members().stream()
                            .mapToLong(Statistics.Share::zoneBytes)
                            .sum())
                    .isEqualTo(stats.zoneBytes());
            assertThat(stats.members().stream()
                            .mapToLong(Statistics.Share::discreteBytes)
                            .sum())
                    .isEqualTo(stats.discreteBytes());
        }
    }

    @Test
    void aModelOfManyFramesArrivesWhole() {
        String text = "// " + "padding ".repeat(500_000) + "\n"
                + new String(Models.fischer(4).bytes(), StandardCharsets.UTF_8);
        Job job = Job.explore(Source.of("padded.xta", text));
        assertThat(run(client, job).get(0).stats().discreteStates())
                .isEqualTo(Models.embedded(job).get(0).stats().discreteStates());
    }

    @Test
    void jobsWaitTheirTurnAndCanBeCancelled() {
        RunningJob running = Models.startEndless(client);
        RunningJob dropped = client.submit(Models.ENDLESS);
        RunningJob last = client.submit(Job.verify(Models.fischer(2), Models.EXCLUSION));
        assertThat(await(client.status()).jobs()).extracting(JobStatus::running).containsExactly(true, false, false);
        await(dropped.cancel());
        assertRefused(dropped.result(), "cancelled");
        await(running.cancel());
        QueryResult stopped = await(running.result()).results().get(0);
        assertThat(stopped).extracting(QueryResult::verdict).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(stopped.reason()).startsWith("the job was cancelled");
        assertThat(stopped.stats().discreteStates()).isPositive();
        assertThat(await(last.result()).results().get(0).verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);
        await(last.cancel());
    }

    @Test
    void theQueueAndTheStoresHaveLimits() {
        try (DcddClient greedy = await(cluster.connect())) {
            Models.startEndless(greedy);
            List<RunningJob> waiting = Stream.generate(() -> greedy.submit(Models.ENDLESS))
                    .limit(JobQueue.MAX_WAITING)
                    .toList();
            assertRefused(greedy.submit(Models.ENDLESS).result(), "1000 jobs are waiting");
            assertThat(await(greedy.status()).jobs()).hasSize(1 + waiting.size());
        }
        try (DcddClient greedy = await(cluster.connect())) {
            List<RemoteStore> stores = Stream.generate(() -> await(greedy.openStore(1)))
                    .limit(ClientStores.MAX_STORES)
                    .toList();
            assertRefused(client.openStore(1), "100 stores are open");
            await(stores.get(0).close());
            await(await(client.openStore(1)).close());
        }
        awaitIdle();
    }

    @Test
    void aKeeperThatFailsEndsItsJobAndCommitsNothing() {
        List<String> calls = new CopyOnWriteArrayList<>();
        CheckpointKeeper broken = new CheckpointKeeper() {
            @Override
            public byte[] read() {
                return new byte[0];
            }

            @Override
            public void write(byte[] record) {
                calls.add("write");
                throw new IllegalStateException("the disk is full");
            }

            @Override
            public void commit() {
                calls.add("commit");
            }
        };
        RunningJob job = client.submit(Models.ENDLESS.with("checkpoint-every", "1ms"), progress -> {}, broken);
        assertThatThrownBy(() -> await(job.result())).hasRootCauseMessage("the disk is full");
        assertThat(calls).containsExactly("write");
    }

    @Test
    void aClientThatClosesLeavesNothingBehind() {
        RunningJob running;
        try (DcddClient other = await(cluster.connect())) {
            await(other.openStore(2));
            running = Models.startEndless(other);
            assertThat(await(client.status()).members())
                    .allMatch(member -> member.holdings().size() >= 2);
        }
        assertThatThrownBy(() -> await(running.result())).hasMessageContaining("closed");
        awaitIdle();
    }

    @Test
    void faultyJobsAreRefused() {
        Job sound = Job.verify(Models.fischer(2), Models.EXCLUSION);
        assertRefused(client.submit(sound.with("group-size", "4")).result(), "the cluster has only 3 members");
        assertRefused(client.submit(sound.with("colour", "red")).result(), "there is no option colour");
        assertRefused(
                client.submit(Job.explore(Source.of("m.xta", "\nsystem Q;"))).result(), "m.xta:2:8:");
        assertThat(run(client, sound).get(0).verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);
    }

    @Test
    void aStoreAgreesWithPlainIntervals() {
        RemoteStore store = await(client.openStore(3));
        Random random = new Random(1);
        Map<String, BitSet> covered = new HashMap<>();
        for (int round = 0; round < 12; round++) {
            List<Zone.Keyed> zones = new ArrayList<>();
            List<Boolean> expected = new ArrayList<>();
            Map<String, BitSet> before = covered.entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, entry ->
                            (BitSet) entry.getValue().clone()));
            for (int count = 0; count < 300; count++) {
                int key = random.nextInt(200);
                int from = random.nextInt(12);
                int to = from + random.nextInt(4);
                zones.add(Zone.all(3).between(1 + key % 3, from, to).at("state " + key));
                expected.add(before.getOrDefault("state " + key, new BitSet()).nextClearBit(2 * from) > 2 * to);
                covered.computeIfAbsent("state " + key, unused -> new BitSet()).set(2 * from, 2 * to + 1);
            }
            assertThat(await(store.test(zones))).isEqualTo(expected);
            assertThat(await(store.testAndAdd(zones))).isEqualTo(expected);
            await(store.collect());
        }
        Reply.StoreStatistics statistics = await(store.statistics());
        assertThat(statistics.keys()).isEqualTo(200);
        assertThat(statistics.members()).hasSize(3).allMatch(share -> share.nodes() > 0);
        await(store.close());
        assertRefused(store.statistics(), "no open store");
    }

    @Test
    void aFaultyZoneIsRefusedWithItsWholeRequest() {
        assertRefused(client.openStore(-1), "from 0 to 1000 clocks");
        RemoteStore store = await(client.openStore(2));
        Zone.Keyed sound = Zone.all(2).at("k");
        assertRefused(
                store.testAndAdd(List.of(sound, Zone.all(3).at("k"))),
                "a zone has 3 clocks, but the store was opened for 2");
        assertRefused(store.testAndAdd(List.of(Zone.all(2).between(3, 0, 1).at("k"))), "not among 0 to 2");
        assertRefused(
                store.testAndAdd(
                        List.of(Zone.all(2).between(1, 0, Integer.MAX_VALUE).at("k"))),
                "beyond the limit");
        assertThat(await(store.test(List.of(sound, Zone.all(2).between(1, 2, 1).at("k")))))
                .containsExactly(false, true);
        await(store.close());
    }

    private static <T> ActorRef<T> collector(BlockingQueue<T> heard) {
        return client.system()
                .systemActorOf(
                        Behaviors.<T>receiveMessage(message -> {
                            heard.add(message);
                            return Behaviors.same();
                        }),
                        "collector-" + System.identityHashCode(heard),
                        Props.empty());
    }

    @Test
    void theActorTakesCalls() throws InterruptedException {
        BlockingQueue<Reply> replies = new LinkedBlockingQueue<>();
        client.actor()
                .tell(new Call(
                        new Request.Submit(Job.verify(Models.fischer(2), Models.EXCLUSION)), collector(replies)));
        Reply.Queued queued = (Reply.Queued) replies.take();
        Reply last = replies.take();
        while (last instanceof Reply.Progress) {
            last = replies.take();
        }
        assertThat(last)
                .isInstanceOfSatisfying(
                        Reply.Finished.class,
                        finished -> assertThat(finished.job()).isEqualTo(queued.job()));
    }

    @Test
    void aClientOfAnotherVersionIsToldSo() throws InterruptedException {
        BlockingQueue<Receptionist.Listing> listings = new LinkedBlockingQueue<>();
        BlockingQueue<ToClient> replies = new LinkedBlockingQueue<>();
        client.system().receptionist().tell(Receptionist.find(Hello.serviceKey(), collector(listings)));
        listings.take()
                .getServiceInstances(Hello.serviceKey())
                .iterator()
                .next()
                .tell(new Hello(Hello.VERSION + 1, collector(replies)));
        assertThat(replies.take())
                .isInstanceOfSatisfying(
                        ToClient.Rejected.class,
                        rejected -> assertThat(rejected.reason()).contains("protocol version " + (Hello.VERSION + 1)));
    }
}
