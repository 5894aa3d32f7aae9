package org.dcdd.harness.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dcdd.harness.Checkout.EXAMPLES;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.dcdd.actors.Member;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.cli.Main;
import org.dcdd.config.Credentials;
import org.dcdd.config.Endpoint;
import org.dcdd.config.NodeConfig;
import org.dcdd.config.StartFailure;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.ServiceException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two member processes with TLS, and the nodes that they must let in or keep out. */
@Tag("slow")
class TlsClusterTest {
    @TempDir
    static Path folder;

    private static Path trusted;
    private static Path foreign;
    /** Foreign credentials that trust the cluster's authority, so that only the cluster can refuse the connection. */
    private static Path trusting;

    private static ProcessCluster cluster;
    private static DcddClient client;

    private record Outcome(int status, String output) {}

    @BeforeAll
    static void start() throws IOException {
        trusted = certificates("trusted");
        foreign = certificates("foreign");
        trusting = certificates("trusting");
        Path authorities = trusting.resolve("ca.crt");
        Files.writeString(authorities, Files.readString(authorities) + Files.readString(trusted.resolve("ca.crt")));
        cluster = QuickStart.cluster(folder, "-Xmx128m");
        cluster.addMember("--tls", trusted.toString());
        CompletableFuture<DcddClient> connecting = connect(Map.of("tls", trusted.toString()));
        cluster.addMember("--tls", trusted.toString());
        client = connecting.join();
        JavaProcess.await(() -> members().size() == 2, cluster::allOutput);
    }

    @AfterAll
    static void stop() {
        try (ProcessCluster processes = cluster) {
            client.close();
            assertThat(processes.allOutput()).doesNotContain("\tat ");
        }
    }

    private static Outcome dcdd(String... arguments) {
        StringWriter output = new StringWriter();
        int status = Main.run(new PrintWriter(output), new PrintWriter(output), arguments);
        return new Outcome(status, output.toString());
    }

    private static Path certificates(String name) {
        Outcome outcome = dcdd("certificates", folder.resolve(name).toString());
        assertThat(outcome.status()).as(outcome.output()).isZero();
        return folder.resolve(name);
    }

    private static CompletableFuture<DcddClient> connect(Map<String, String> settings) {
        return DcddClient.connect(cluster.seed(), settings).toCompletableFuture();
    }

    /** A member in this process, which stops again if it is let in. */
    private static CompletableFuture<Void> joinAsMember(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.putAll(Map.of("port", "0", "seeds", cluster.seed()));
        return CompletableFuture.runAsync(
                () -> {
                    try (Member member = Member.start(NodeConfig.member(null, Map.of(), all), notice -> {})) {
                        member.awaitUp();
                    }
                },
                task -> new Thread(task).start());
    }

    private static List<MemberStatus> members() {
        return client.status().toCompletableFuture().join().members();
    }

    /** Under TLS 1.3 a client learns that it was refused only when it reads. A member hangs up when its peer does. */
    private static void greet(Path credentials, String protocol) throws IOException {
        Endpoint seed = Endpoint.parse(cluster.seed());
        try (SSLSocket socket =
                (SSLSocket) Credentials.load(credentials).getSocketFactory().createSocket(seed.host(), seed.port())) {
            socket.setEnabledProtocols(new String[] {protocol});
            socket.startHandshake();
            socket.shutdownOutput();
            socket.getInputStream().readAllBytes();
        }
    }

    @Test
    void trustedMembersRunTheJobOfATrustedClient() throws IOException {
        Source model = Source.read(EXAMPLES.resolve("crossing.xml"));
        QueryResult result = client.submit(Job.verify(model, "A[] not deadlock"))
                .result()
                .toCompletableFuture()
                .join()
                .results()
                .get(0);
        assertThat(result.verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);
        assertThat(result.stats().members()).hasSize(2);
    }

    @Test
    void noMemberOrClientJoinsWithoutATrustedCertificate() {
        List<CompletableFuture<?>> asMember = new ArrayList<>();
        List<CompletableFuture<?>> asClient = new ArrayList<>();
        for (String tls : List.of(foreign.toString(), trusting.toString(), "")) {
            Map<String, String> settings = Map.of("tls", tls, "join-timeout", "8s");
            asMember.add(joinAsMember(settings));
            asClient.add(connect(settings));
        }
        assertThat(asMember).allSatisfy(attempt -> assertKeptOut(attempt, StartFailure.class));
        assertThat(asClient).allSatisfy(attempt -> assertKeptOut(attempt, ServiceException.class));
        assertThat(members()).hasSize(2);
    }

    private static void assertKeptOut(CompletableFuture<?> attempt, Class<?> failure) {
        assertThatThrownBy(attempt::join)
                .cause()
                .isInstanceOf(failure)
                .hasMessageContainingAll("no dcdd cluster answered", "TLS is the cause");
    }

    /** A join would fail even if members checked only those whom they dial, since they dial a newcomer back. */
    @Test
    void aMemberAcceptsAConnectionOnlyWithATrustedCertificateAndTls13() {
        assertThatCode(() -> greet(trusted, "TLSv1.3")).doesNotThrowAnyException();
        assertThatThrownBy(() -> greet(trusting, "TLSv1.3")).isInstanceOf(SSLException.class);
        assertThatThrownBy(() -> greet(trusted, "TLSv1.2")).isInstanceOf(SSLException.class);
    }

    @Test
    void faultyCredentialsEndACommandWithOneLine() {
        String absent = folder.resolve("absent").toString();
        assertNothingRan(dcdd("node", "--port", "0", "--tls", absent), "no such folder");
        assertNothingRan(dcdd("node", "--port", "0", "--tls", ""), "--tls needs a folder");
        assertNothingRan(dcdd("certificates", trusted.toString()), "never overwritten");
        assertThatThrownBy(connect(Map.of("tls", absent))::join)
                .cause()
                .isInstanceOf(ServiceException.class)
                .hasMessageContaining("no such folder");
    }

    private static void assertNothingRan(Outcome outcome, String cause) {
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.output()).hasLineCount(1).contains(cause);
    }
}
