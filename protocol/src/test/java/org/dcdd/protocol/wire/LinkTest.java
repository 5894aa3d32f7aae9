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
    private final List<byte[]> messages = new ArrayList<>();

    private void carryAll() {
        while (!outward.isEmpty() || !back.isEmpty()) {
            assertThat(outward)
                    .hasSizeLessThanOrEqualTo(Link.WINDOW)
                    .allMatch(frame -> frame.bytes().length <= Frame.MAX_BYTES);
            if (outward.isEmpty()) {
                sender.receive(back.remove());
            } else {
                receiver.receive(outward.remove()).ifPresent(messages::add);
            }
        }
    }

    @Test
    void messagesOfAnySizeArriveWholeAndInOrderWithinTheWindow() {
        List<byte[]> sent = new ArrayList<>();
        for (int size : new int[] {0, 1, Frame.MAX_BYTES, 50 * Frame.MAX_BYTES + 1, 2}) {
            byte[] message = new byte[size];
            new Random(size).nextBytes(message);
            sent.add(message);
            sender.send(0, message);
        }
        carryAll();
        assertThat(messages).containsExactlyElementsOf(sent);
    }

    @Test
    void aChunkThatComesTwiceCountsOnce() {
        sender.send(0, new byte[] {1});
        outward.add(outward.getFirst());
        sender.send(0, new byte[] {2});
        carryAll();
        assertThat(messages).containsExactly(new byte[] {1}, new byte[] {2});
    }

    @Test
    void aGapIsFilled() {
        byte[] message = new byte[2 * Frame.MAX_BYTES + 1];
        new Random(1).nextBytes(message);
        sender.send(0, message);
        outward.removeIf(frame -> frame.sequence() == 1);
        carryAll();
        assertThat(messages).containsExactly(message);
    }

    @Test
    void aLastChunkThatWasLostComesAfterTwoTicks() {
        sender.send(0, new byte[1]);
        outward.clear();
        sender.tick();
        sender.tick();
        carryAll();
        assertThat(messages).hasSize(1);
    }

    @Test
    void aLinkThatLosesEveryChunkIsBroken() {
        sender.send(0, new byte[1]);
        assertThatThrownBy(() -> {
                    for (int ticks = 0; ticks < 2 * Link.MAX_RETRANSMISSIONS; ticks++) {
                        outward.clear();
                        sender.tick();
                        outward.forEach(receiver::receive);
                        back.forEach(sender::receive);
                        back.clear();
                    }
                })
                .isInstanceOf(WireFault.class);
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
        assertThat(messages).hasSize(1);
    }
}
