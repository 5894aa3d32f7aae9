package org.dcdd.protocol.wire;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.serialization.DisabledJavaSerializer.JavaSerializationException;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Map;
import org.dcdd.config.JoinSettings;
import org.dcdd.config.NodeConfig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class JavaSerializationTest {
    private static final int JAVA_SERIALIZER = 1;

    @ParameterizedTest
    @ValueSource(strings = {"", "akka.actor.allow-java-serialization = on"})
    void aNodeNeitherWritesNorReadsItWhateverItsFileSays(String settings, @TempDir Path folder) throws IOException {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(written)) {
            out.writeObject(new BitSet());
        }
        Path file = Files.writeString(folder.resolve("node.conf"), settings);
        NodeConfig config = NodeConfig.member(file, Map.of(), Map.of("port", "0"));
        ActorSystem<Void> node =
                ActorSystems.start(Behaviors.empty(), JoinSettings.prepare(config, Duration.ZERO, notice -> {}));
        try {
            Serialization serialization = SerializationExtension.get(node);
            assertThatThrownBy(() -> serialization.serialize(new BitSet()).get())
                    .isInstanceOf(JavaSerializationException.class);
            assertThatThrownBy(() -> serialization
                            .deserialize(written.toByteArray(), JAVA_SERIALIZER, "")
                            .get())
                    .isInstanceOf(JavaSerializationException.class)
                    .hasMessageContaining("Java serialization");
        } finally {
            node.terminate();
            ActorSystems.await(node.getWhenTerminated(), Duration.ofSeconds(30));
        }
    }
}
