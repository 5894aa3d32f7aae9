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
    void aPieceThatComesTwiceCountsOnce() {
        sender.send(0, new byte[] {1});
        outward.add(outward.getFirst());
        sender.send(0, new byte[] {2});
        carryAll();
        assertThat(letters).containsExactly(new byte[] {1}, new byte[] {2});
    }

    @Test
    void aGapIsFilled() {
        byte[] letter = new byte[2 * Frame.MAX_BYTES + 1];
        new Random(1).nextBytes(letter);
        sender.send(0, letter);
        outward.removeIf(frame -> frame.sequence() == 1);
        carryAll();
        assertThat(letters).containsExactly(letter);
    }

    @Test
    void aLastPieceThatWasLostComesAfterTwoTicks() {
        sender.send(0, new byte[1]);
        outward.clear();
        sender.tick();
        sender.tick();
        carryAll();
        assertThat(letters).hasSize(1);
    }

    @Test
    void aLinkThatLosesEveryPieceIsBroken() {
        sender.send(0, new byte[1]);
        assertThatThrownBy(() -> {
                    for (int ticks = 0; ticks < 2 * Link.MAX_REPEATS; ticks++) {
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
        assertThat(letters).hasSize(1);
    }
}
