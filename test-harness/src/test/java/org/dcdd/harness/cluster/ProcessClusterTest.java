package org.dcdd.harness.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.EXAMPLES;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.example.ClientExample;
import org.dcdd.harness.faults.Workloads;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.RemoteStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes: two members with small heaps, one of which listens on another port than it advertises. */
@Tag("slow")
class ProcessClusterTest {
    @TempDir
    static Path folder;

    private static ProcessCluster cluster;
    private static Forwarder forwarder;
    private static DcddClient client;

    @BeforeAll
    static void start() throws IOException {
        // The heap after a full collection must hold live objects only. By default the serial collector leaves up to
        // 5% of the old generation uncompacted, and Java keeps the manifests of jars by soft references.
        cluster = QuickStart.cluster(
                folder,
                "-Xmx128m",
                "-XX:MarkSweepDeadRatio=0",
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-Xlog:gc:file=\"" + folder.resolve("gc-%p.log") + "\"");
        int bound = ProcessCluster.freePort();
        forwarder = new Forwarder(bound);
        cluster.addMember(forwarder.port(), "--bind-port", String.valueOf(bound), "--max-memory", "256m");
        cluster.addMember();
        client = cluster.connect(2);
    }

    @AfterAll
    static void stop() throws IOException {
        try (ProcessCluster processes = cluster;
                Forwarder mapping = forwarder) {
            client.close();
            assertThat(processes.allOutput())
                    .doesNotContain("\tat ")
                    .contains("127.0.0.1:" + mapping.port() + " is up");
        }
    }

    private static Reply.Status status() {
        return client.status().toCompletableFuture().join();
    }

    private static QueryResult run(Job job) {
        return client.submit(job)
                .result()
                .toCompletableFuture()
                .join()
                .results()
                .get(0);
    }

    private static Job smallJob() throws IOException {
        return Job.verify(Source.read(EXAMPLES.resolve("lease.xta")), "E<> Client(1).holding && Client(2).holding")
                .with("trace", "some");
    }

    @Test
    void theExampleProgramRuns() {
        JavaProcess example = cluster.java(ClientExample.class, cluster.seed());
        assertThat(example.awaitExit()).as(example.output()).isZero();
        assertThat(example.output())
                .contains(
                        "SATISFIED: E<> Kettle.boiling",
                        "after 60: {Kettle=boiling}",
                        "covered: [true, false]",
                        "nodes: 1");
    }

    @Test
    void aClientMayHaveTheAddressOfAnEarlierOne() throws IOException {
        Map<String, String> settings = Map.of("port", String.valueOf(ProcessCluster.freePort()));
        for (int count = 0; count < 2; count++) {
            try (DcddClient next = DcddClient.connect(cluster.seed(), settings)
                    .toCompletableFuture()
                    .join()) {
                assertThat(next.submit(smallJob())
                                .result()
                                .toCompletableFuture()
                                .join()
                                .results())
                        .extracting(QueryResult::verdict)
                        .containsExactly(QueryResult.Verdict.SATISFIED);
            }
        }
    }

    @Test
    void aKilledClientLosesItsJobAndTheServiceGoesOn() throws IOException {
        Path model = Files.write(
                folder.resolve("endless.xta"), new Workloads(EXAMPLES).endless().bytes());
        try (JavaProcess doomed =
                cluster.dcdd("explore", model.toString(), "--cluster", cluster.seed(), "--threads", "1")) {
            JavaProcess.await(() -> status().jobs().stream().anyMatch(job -> job.exploredStates() > 0), doomed::output);
            JavaProcess asking = cluster.dcdd("status", "--cluster", cluster.seed(), "--json");
            assertThat(asking.awaitExit()).isZero();
            JsonNode status = new ObjectMapper().readTree(asking.output());
            assertThat(status.at("/jobs/0/model").asText()).isEqualTo(model.toString());
            assertThat(status.findValuesAsText("coordinator")).containsExactly("true", "false");
            assertThat(status.at("/members/1/holdings/0").fieldNames())
                    .toIterable()
                    .containsExactly("kind", "id", "firstType", "lastType", "bytes");
        }
        JavaProcess next =
                cluster.dcdd("verify", EXAMPLES.resolve("crossing.xml").toString(), "--cluster", cluster.seed());
        assertThat(next.awaitExit()).as(next.output()).isZero();
    }

    /** The first member has a budget above its heap, so only the watch on the heap can stop the search. */
    @Test
    void aJobThatFillsTheHeapDoesNotTakeAMemberDown() throws IOException {
        QueryResult result = run(Job.verify(
                Source.of(
                        "deep.xta",
                        "int32_t n; process P() { state s; urgent s; init s; trans s -> s { assign n++; }; } system P;"),
                "E[] true"));
        assertThat(result.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(result.reason()).contains("out of memory");
        assertThat(run(smallJob()).stats().members()).hasSize(2);
    }

    @Test
    void twoHundredJobsLeaveTheMemoryWhereTenDid() throws IOException {
        List<Long> afterTen = List.of();
        for (int count = 1; count <= 200; count++) {
            assertThat(run(smallJob()).verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);
            afterTen = count == 10 ? heapsAtRest() : afterTen;
        }
        List<Long> afterAll = heapsAtRest();
        for (int member = 0; member < 2; member++) {
            assertThat(afterAll.get(member)).isLessThan(afterTen.get(member) + (1 << 20));
        }
    }

    /** A soft reference that was used since the last collection survives the next one, so each member collects twice. */
    private static List<Long> heapsAtRest() {
        awaitFullCollections();
        awaitFullCollections();
        return status().members().stream().map(MemberStatus::heapBytes).toList();
    }

    /** A member collects its garbage once it has been idle for a second, and not while it holds a store. */
    private static void awaitFullCollections() {
        RemoteStore store = client.openStore(1).toCompletableFuture().join();
        JavaProcess.await(
                () -> status().members().stream()
                        .allMatch(member -> member.holdings().size() == 1),
                cluster::allOutput);
        Map<JavaProcess, Long> before =
                cluster.members().stream().collect(Collectors.toMap(member -> member, ProcessClusterTest::collections));
        store.close().toCompletableFuture().join();
        before.forEach((member, count) -> JavaProcess.await(() -> collections(member) > count, member::output));
    }

    private static long collections(JavaProcess member) {
        try (Stream<String> log = Files.lines(folder.resolve("gc-" + member.pid() + ".log"))) {
            return log.filter(line -> line.contains("System.gc()")).count();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aMemberThatIsAskedToStopLeaves() {
        JavaProcess third = cluster.addMember();
        JavaProcess.await(() -> status().members().size() == 3, cluster::allOutput);
        third.terminate();
        third.awaitExit();
        assertThat(status().members()).hasSize(2);
        assertThat(status().silent()).isEmpty();
    }

    @Test
    void aTakenPortAndAClosedOneAreReported() {
        JavaProcess twin = cluster.dcdd("node", "--port", String.valueOf(forwarder.port()));
        JavaProcess lonely = cluster.dcdd("status", "--cluster", "127.0.0.1:" + ProcessCluster.freePort());
        assertThat(List.of(twin.awaitExit(), lonely.awaitExit())).containsOnly(2);
        assertThat(twin.output()).contains("cannot listen on", "already in use");
        assertThat(lonely.output()).contains("cannot reach a member", "connection refused");
    }
}
