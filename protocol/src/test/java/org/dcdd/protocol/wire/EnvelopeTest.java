package org.dcdd.protocol.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dcdd.api.PackedTrace;
import org.dcdd.api.TimedTrace;
import org.junit.jupiter.api.Test;

/** Traces in messages. The first release read and wrote them with a plain mapper. */
class EnvelopeTest {
    private static final Envelope OF_FIRST_RELEASE =
            Envelope.of(Envelope.encode(Map.of("call", 1, "type", "Submit", "body", new byte[0])));

    private static TimedTrace trace(int steps, int variables) {
        Map<String, Integer> values = new LinkedHashMap<>();
        IntStream.range(0, variables).forEach(index -> values.put("v" + index, 0));
        List<TimedTrace.Edge> edges = List.of(new TimedTrace.Edge("P", "a", "b", 3, "go!", "", List.of(0)));
        return TimedTrace.ofChanges(
                new TimedTrace.Snapshot(Map.of("P", "a"), values, Map.of("x", "0")),
                IntStream.range(0, steps)
                        .mapToObj(step -> new TimedTrace.Action(
                                "1/2",
                                edges,
                                new TimedTrace.Snapshot(
                                        step == 0 ? Map.of("P", "b") : Map.of(),
                                        Map.of("v0", -1 - step),
                                        step % 3 == 0 ? Map.of("x", "0") : Map.of())))
                        .toList(),
                TimedTrace.Ending.CYCLE,
                1);
    }

    @Test
    void aMessageGrowsOnlyWithTheChanges() {
        TimedTrace trace = trace(400, 400);
        byte[] body = Envelope.of(Envelope.of(Envelope.seal(1, "request")).sealReply(trace))
                .body();
        assertThat(body).hasSizeLessThan(12_000);
        assertThat(Envelope.decode(body, TimedTrace.class)).isEqualTo(trace);
    }

    @Test
    void theFirstReleaseReadsOurTracesAndWeReadItsOwn() throws IOException {
        TimedTrace trace = trace(5, 3);
        CBORMapper plain = new CBORMapper();
        byte[] ours = Envelope.of(OF_FIRST_RELEASE.sealReply(trace)).body();
        assertThat(plain.readerFor(TimedTrace.class)
                        .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .<TimedTrace>readValue(ours))
                .isEqualTo(trace);
        assertThat(Envelope.decode(plain.writeValueAsBytes(trace), TimedTrace.class))
                .isEqualTo(trace);
    }

    @Test
    void wholeStatesThatWouldFillAMemberAreRefused() {
        int side = (int) Math.sqrt(Runtime.getRuntime().maxMemory() / 50.0);
        assertThatThrownBy(() -> OF_FIRST_RELEASE.sealReply(trace(side, side)))
                .isInstanceOf(WireFault.class)
                .hasMessageContaining("too large for this client");
    }

    @Test
    void aStepThatEndsEarlyIsAFault() {
        PackedTrace packed = PackedTrace.of(trace(1, 1));
        int[] numbers = packed.changes().numbers();
        for (int length = 1; length < numbers.length; length++) {
            byte[] damaged = Envelope.encode(new PackedTrace(
                    packed.start(),
                    null,
                    new PackedTrace.Changes(
                            packed.changes().texts(), packed.changes().actions(), Arrays.copyOf(numbers, length)),
                    packed.ending(),
                    -1));
            assertThatThrownBy(() -> Envelope.decode(damaged, TimedTrace.class)).isInstanceOf(WireFault.class);
        }
    }
}
