package org.dcdd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeConfigTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("node.conf"), text);
    }

    private static JoinSettings prepare(Map<String, String> flags) {
        return JoinSettings.prepare(NodeConfig.member(null, Map.of(), flags), Duration.ZERO, notice -> {});
    }

    private static ServerSocket listener() throws IOException {
        return new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    }

    @Test
    void flagsOverrideTheEnvironmentWhichOverridesTheFileWhichOverridesTheDefaults() throws IOException {
        NodeConfig config = NodeConfig.member(
                file("dcdd { max-memory = 1m, threads = 3, group-size = 3, seeds = [\"a:1\"] }"),
                Map.of("DCDD_THREADS", "5", "DCDD_GROUP_SIZE", "5", "DCDD_SEEDS", "b:2, c:3", "DCDD_MAX_MEMORY", ""),
                Map.of("group-size", "7"));
        assertThat(config.text("host")).contains("127.0.0.1");
        assertThat(config.port("port")).contains(2551);
        assertThat(config.budget()).contains(1L << 20);
        assertThat(config.threads()).isEqualTo(5);
        assertThat(config.groupSizeOr(1)).isEqualTo(7);
        assertThat(config.seeds()).containsExactly(new Endpoint("b", 2), new Endpoint("c", 3));
    }

    @Test
    void aFaultNamesWhereTheSettingCameFrom() throws IOException {
        Path misspelt = file("dcdd {\n  thraeds = 2\n}");
        assertThatThrownBy(() -> NodeConfig.member(misspelt, Map.of(), Map.of()))
                .hasMessageContaining("node.conf:2: the setting thraeds does not exist");
        Path unclosed = file("dcdd {\n  threads = 2\n");
        assertThatThrownBy(() -> NodeConfig.member(unclosed, Map.of(), Map.of()))
                .isInstanceOf(StartFailure.class)
                .hasMessageContaining("node.conf: 3");
        assertThatThrownBy(() -> NodeConfig.member(null, Map.of("DCDD_MAX_MEMORY", "lots"), Map.of())
                        .budget())
                .hasMessage("DCDD_MAX_MEMORY: the setting max-memory must be a size, such as 512m");
        assertThatThrownBy(() -> prepare(Map.of("seeds", "nowhere"))).hasMessageContaining("write HOST:PORT");
    }

    @Test
    void aPortInUseAndASeedThatDoesNotListenAreNamed() throws IOException {
        String port;
        try (ServerSocket taken = listener()) {
            port = String.valueOf(taken.getLocalPort());
            assertThatThrownBy(() -> prepare(Map.of("port", port)))
                    .hasMessageContaining("cannot listen on 127.0.0.1:" + port);
        }
        assertThatThrownBy(() -> prepare(Map.of("port", "0", "seeds", "127.0.0.1:" + port)))
                .hasMessageContaining("cannot reach a member at 127.0.0.1:" + port);
    }

    @Test
    void theFirstSeedKnowsItselfByNameAndWaitsForNobody() throws IOException {
        int port;
        try (ServerSocket free = listener()) {
            port = free.getLocalPort();
        }
        JoinSettings joining =
                prepare(Map.of("host", "auto", "port", String.valueOf(port), "seeds", "localhost:" + port));
        assertThat(joining.seeds()).isEmpty();
        assertThat(joining.akka().getString("akka.remote.artery.canonical.hostname"))
                .isEqualTo("127.0.0.1");
    }

    @Test
    void aSeedIsTriedByNameAndByAddressAndTellsTheHost() throws IOException {
        try (ServerSocket seed = listener()) {
            int port = seed.getLocalPort();
            Config akka = prepare(Map.of("host", "auto", "port", "0", "seeds", "localhost:" + port))
                    .akka();
            assertThat(akka.getStringList("akka.cluster.seed-nodes"))
                    .containsExactly("akka://dcdd@localhost:" + port, "akka://dcdd@127.0.0.1:" + port);
            assertThat(akka.getString("akka.remote.artery.bind.hostname")).isEqualTo("127.0.0.1");
        }
    }
}
