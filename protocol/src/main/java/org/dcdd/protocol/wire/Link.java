package org.dcdd.protocol.wire;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One end of the connection between two stations. Akka drops a message that is too large, or that finds a queue full,
 * without telling its sender. So a link cuts letters into small frames, keeps only a few of them under way, and numbers
 * them so that the other end sees any gap. It is thread-safe.
 */
public final class Link {
    /** How often {@link #tick} should be called. */
    public static final Duration TICK = Duration.ofSeconds(2);

    /** The most pieces that may be without a receipt. */
    static final int WINDOW = 16;

    private static final byte[] NOTHING = {};

    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
    private record Piece(Frame.Purpose purpose, int topic, byte[] bytes) {}

    private final long session;
    private final int here;
    private final int there;
    private final Consumer<Frame> wire;
    private final Deque<Piece> unsent = new ArrayDeque<>();
    private ByteArrayOutputStream arriving = new ByteArrayOutputStream(0);
    private long sent;
    private long sentAtLastTick;
    private long confirmed;
    private long received;
    private long reported;

    public Link(long session, int here, int there, Consumer<Frame> wire) {
        this.session = session;
        this.here = here;
        this.there = there;
        this.wire = wire;
    }

    /** It never waits: what the window does not let through goes as receipts come in. */
    public synchronized void send(int topic, byte[] letter) {
        int from = 0;
        for (; letter.length - from > Frame.MAX_BYTES; from += Frame.MAX_BYTES) {
            unsent.add(new Piece(Frame.Purpose.PIECE, topic, Arrays.copyOfRange(letter, from, from + Frame.MAX_BYTES)));
        }
        unsent.add(new Piece(Frame.Purpose.LAST_PIECE, topic, Arrays.copyOfRange(letter, from, letter.length)));
        flush();
    }

    /**
     * Returns the letter that this frame completes, if any.
     *
     * @throws WireFault if the frame is not the next one
     */
    public synchronized Optional<byte[]> receive(Frame frame) {
        if (frame.sequence() != received) {
            throw new WireFault(
                    "a message between nodes was lost: number " + frame.sequence() + " came instead of " + received);
        }
        if (frame.purpose() == Frame.Purpose.PIECE || frame.purpose() == Frame.Purpose.LAST_PIECE) {
            received++;
            arriving.writeBytes(frame.bytes());
        }
        confirmed = Math.max(confirmed, frame.received());
        flush();
        if (frame.purpose() == Frame.Purpose.PROBE || received - reported >= WINDOW / 2) {
            transmit(new Piece(Frame.Purpose.RECEIPT, 0, NOTHING));
        }
        if (frame.purpose() != Frame.Purpose.LAST_PIECE) {
            return Optional.empty();
        }
        byte[] letter = arriving.toByteArray();
        arriving = new ByteArrayOutputStream(0);
        return Optional.of(letter);
    }

    /** Asks after pieces that have long been without a receipt. That exposes the loss of a last piece, and mends that of a receipt. */
    public synchronized void tick() {
        if (confirmed < sentAtLastTick) {
            probe();
        }
        sentAtLastTick = sent;
    }

    public synchronized void probe() {
        transmit(new Piece(Frame.Purpose.PROBE, 0, NOTHING));
    }

    private void flush() {
        while (!unsent.isEmpty() && sent - confirmed < WINDOW) {
            transmit(unsent.remove());
            sent++;
        }
    }

    private void transmit(Piece piece) {
        reported = received;
        wire.accept(new Frame(session, here, there, sent, received, piece.purpose(), piece.topic(), piece.bytes()));
    }
}
