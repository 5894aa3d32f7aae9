package org.dcdd.protocol.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinkTest {
    private final Deque<Frame> outward = new ArrayDeque<>();
    private final Deque<Frame> back = new ArrayDeque<>();
    private final Link sender = new Link(7, 1, 2, outward::add);
    private final Link receiver = new Link(7, 2, 1, back::add);
    private final List<byte[]> letters = new ArrayList<>();

    private void carryAll() {
        while (!outward.isEmpty() || !back.isEmpty()) {
            assertThat(outward)
                    .hasSizeLessThanOrEqualTo(Link.WINDOW)
                    .allMatch(frame -> frame.bytes().length <= Frame.MAX_BYTES);
            if (outward.isEmpty()) {
                sender.receive(back.remove());
            } else {
                receiver.receive(outward.remove()).ifPresent(letters::add);
            }
        }
    }

    @Test
    void lettersOfAnySizeArriveWholeAndInOrderWithinTheWindow() {
        List<byte[]> sent = new ArrayList<>();
        for (int size : new int[] {0, 1, Frame.MAX_BYTES, 50 * Frame.MAX_BYTES + 1, 2}) {
            byte[] letter = new byte[size];
            new Random(size).nextBytes(letter);
            sent.add(letter);
            sender.send(0, letter);
        }
        carryAll();
        assertThat(letters).containsExactlyElementsOf(sent);
    }

    @Test
    void aGapOrARepetitionIsAFault() {
        sender.send(0, new byte[2 * Frame.MAX_BYTES + 1]);
        receiver.receive(outward.getFirst());
        assertThatThrownBy(() -> receiver.receive(outward.getFirst())).isInstanceOf(WireFault.class);
        assertThatThrownBy(() -> receiver.receive(outward.getLast()))
                .hasMessageContaining("number 2 came instead of 1");
    }

    @Test
    void theLossOfALastFrameShowsAfterTwoTicks() {
        sender.send(0, new byte[1]);
        outward.clear();
        sender.tick();
        sender.tick();
        assertThatThrownBy(this::carryAll).isInstanceOf(WireFault.class);
    }

    @Test
    void lostReceiptsOnlyDelay() {
        sender.send(0, new byte[20 * Frame.MAX_BYTES]);
        outward.forEach(receiver::receive);
        outward.clear();
        back.clear();
        sender.tick();
        sender.tick();
        carryAll();
        assertThat(letters).hasSize(1);
    }
}
