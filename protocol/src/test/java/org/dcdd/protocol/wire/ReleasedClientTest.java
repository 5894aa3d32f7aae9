package org.dcdd.protocol.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.wire.ClientMessages.Recording;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares today's messages with the bytes that a release wrote for the same {@link ClientMessages}. Each run leaves
 * today's recordings in {@code protocol/target/client-messages.tsv}, for the next release to keep.
 */
class ReleasedClientTest {
    /** The kinds of message that the release does not have. */
    private static final Set<Class<?>> ADDED_SINCE = Set.of();

    private static ClientMessages today;
    private static List<Recording> released;

    @BeforeAll
    static void start() throws IOException {
        today = new ClientMessages();
        try (InputStream in = ReleasedClientTest.class.getResourceAsStream("/client-messages-0.1.0.tsv")) {
            released = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(Recording::parse)
                    .toList();
        }
        Path target = Files.createDirectories(Path.of(System.getProperty("dcdd.root"), "protocol/target"));
        Files.write(
                target.resolve("client-messages.tsv"),
                today.samples().stream()
                        .map(sample -> today.record(sample).toString())
                        .toList());
    }

    @AfterAll
    static void stop() {
        today.close();
    }

    static IntStream recordings() {
        return IntStream.range(0, released.size());
    }

    @Test
    void everyKindOfMessageHasARecording() {
        Stream<Class<?>> kinds = Stream.of(ToClient.class, ToSession.class, Request.class, Reply.class)
                .flatMap(family -> Stream.of(family.getPermittedSubclasses()));
        assertThat(released.stream().map(Recording::manifest))
                .containsAll(Stream.concat(Stream.of(Hello.class), kinds)
                        .filter(kind -> !ADDED_SINCE.contains(kind))
                        .map(Class::getName)
                        .toList());
    }

    @Test
    void theCoordinatorIsListedUnderTheKeyThatTheReleaseLooksUp() {
        assertThat(Hello.serviceKey().id()).isEqualTo("dcdd-coordinator");
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void aRecordingIsReadToItsSample(int index) {
        assertThat(today.read(released.get(index)))
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> one.path().equals(other.path()), ActorRef.class)
                .isEqualTo(today.samples().get(index))
                .hasSameClassAs(today.samples().get(index));
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void aSampleIsWrittenWithEveryFieldThatTheReleaseReads(int index) throws IOException {
        Recording expected = released.get(index);
        Object sample = today.samples().get(index);
        Recording actual = today.record(sample);
        assertThat(actual.serializer()).isEqualTo(expected.serializer());
        assertThat(actual.manifest()).isEqualTo(expected.manifest());
        // The form of a reply depends on the release that made the request.
        byte[] bytes = sample instanceof Reply ? releasedRequest().sealReply(sample) : actual.bytes();
        assertIncludes(treeOf(bytes), treeOf(expected.bytes()), expected.manifest());
    }

    private static Envelope releasedRequest() {
        return Envelope.of(released.stream()
                .filter(recording -> recording.manifest().equals(Request.Submit.class.getName()))
                .findFirst()
                .orElseThrow()
                .bytes());
    }

    /** With the body of an envelope decoded too. */
    private static JsonNode treeOf(byte[] bytes) throws IOException {
        ObjectNode tree = (ObjectNode) new CBORMapper().readTree(bytes);
        return tree.has("body") ? tree.set("body", treeOf(tree.get("body").binaryValue())) : tree;
    }

    /** Further fields do no harm, because the release ignores them. */
    private static void assertIncludes(JsonNode actual, JsonNode expected, String path) {
        assertThat(actual.getNodeType()).as(path).isEqualTo(expected.getNodeType());
        if (expected.isObject()) {
            expected.forEachEntry((name, value) -> assertIncludes(actual.path(name), value, path + "." + name));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(path).isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                assertIncludes(actual.get(i), expected.get(i), path + "[" + i + "]");
            }
        } else {
            assertThat((Object) actual).as(path).isEqualTo(expected);
        }
    }
}
