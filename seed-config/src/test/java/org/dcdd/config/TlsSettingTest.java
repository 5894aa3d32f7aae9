package org.dcdd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No test here opens a socket. */
class TlsSettingTest {
    private static final String TRANSPORT = "akka.remote.artery.transport";

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    @BeforeEach
    void copyCredentialsOfTheFirstRelease() throws IOException {
        for (String name : List.of(Credentials.KEY, Credentials.CERTIFICATE, Credentials.AUTHORITIES)) {
            try (InputStream in = getClass().getResourceAsStream("/released-credentials/" + name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
    }

    private JoinSettings prepare(NodeConfig config) {
        return JoinSettings.prepare(config, Duration.ZERO, notices::add, bound -> {});
    }

    private JoinSettings prepare(Map<String, String> flags) {
        return prepare(NodeConfig.member(null, Map.of(), flags));
    }

    @Test
    void membersAndClientsHaveVariablesOfTheirOwn() {
        Map<String, String> ofMember = Map.of("DCDD_TLS", folder.toString());
        Map<String, String> ofClient = Map.of("DCDD_CLIENT_TLS", folder.toString());
        assertThat(NodeConfig.member(null, ofMember, Map.of()).config().getString(TRANSPORT))
                .isEqualTo("tls-tcp");
        assertThat(NodeConfig.client(ofClient, Map.of()).config().getString(TRANSPORT))
                .isEqualTo("tls-tcp");
        assertThat(NodeConfig.client(ofMember, Map.of()).config().getString(TRANSPORT))
                .isEqualTo("tcp");
    }

    @Test
    void aFileCanTurnTlsOnButCannotWeakenIt() throws IOException {
        Path file = Files.writeString(folder.resolve("node.conf"), """
                dcdd.tls = "%s"
                akka.remote.artery.transport = tcp
                dcdd-tls.protocols = [TLSv1.2]
                """.formatted(folder));
        JoinSettings joining = prepare(NodeConfig.member(file, Map.of(), Map.of()));
        assertThat(joining.tls()).isPresent();
        assertThat(joining.akka().getString(TRANSPORT)).isEqualTo("tls-tcp");
        assertThat(joining.akka().getStringList("dcdd-tls.protocols")).containsExactly("TLSv1.3");
    }

    @Test
    void aPathThatCannotBeIsAFaultOfTheSetting() {
        assertThatThrownBy(() -> prepare(Map.of("tls", "a\0b")))
                .isInstanceOf(StartFailure.class)
                .hasMessageContaining("the setting tls must be the path of a folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "[::]", "192.0.2.1"})
    void listeningBeyondLoopbackWarnsUnlessThereIsTls(String host) {
        prepare(Map.of("bind-host", host, "tls", folder.toString()));
        assertThat(notices).isEmpty();
        prepare(Map.of("bind-host", host));
        assertThat(notices).singleElement().asString().contains(host + ":2551 without TLS", "run jobs", "--tls");
    }

    @Test
    void theHostCountsOnlyIfTheMemberListensThere() {
        prepare(Map.of());
        prepare(Map.of("host", "localhost"));
        prepare(Map.of("host", "[::1]"));
        prepare(Map.of("host", "192.0.2.1", "bind-host", "127.0.0.1"));
        assertThat(notices).isEmpty();
        prepare(Map.of("host", "192.0.2.1"));
        assertThat(notices).singleElement().asString().contains("192.0.2.1:2551 without TLS");
    }
}
