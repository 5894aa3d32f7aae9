package org.dcdd.protocol.wire;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One end of the connection between two endpoints. Akka drops a message that is too large, that finds a queue full or
 * whose connection breaks, without telling its sender. So a link cuts messages into numbered chunks, limits how many
 * are in flight, and retransmits them if the other end sees a gap. A link is thread-safe.
 */
public final class Link {
    /** How often {@link #tick} should be called. */
    public static final Duration TICK = Duration.ofSeconds(2);

    /** The most chunks that may be unacknowledged. */
    static final int WINDOW = 16;

    /** A link is broken after this many retransmissions without any progress. */
    static final int MAX_RETRANSMISSIONS = 20;

    private static final byte[] NOTHING = {};

    @SuppressWarnings("ArrayRecordComponent") // Chunks are never compared.
    private record Chunk(Frame.Purpose purpose, int topic, byte[] bytes) {}

    private final long session;
    private final int localEndpoint;
    private final int remoteEndpoint;
    private final Consumer<Frame> transport;
    private final Deque<Chunk> unsent = new ArrayDeque<>();
    private final Deque<Chunk> unconfirmed = new ArrayDeque<>();

    private ByteArrayOutputStream arriving = new ByteArrayOutputStream(0);
    private long sent;
    private long sentAtLastTick;
    private long confirmed;
    private long received;
    private long reported;
    private long lastGap = -1;
    private int retransmissions;

    public Link(long session, int localEndpoint, int remoteEndpoint, Consumer<Frame> transport) {
        this.session = session;
        this.localEndpoint = localEndpoint;
        this.remoteEndpoint = remoteEndpoint;
        this.transport = transport;
    }

    /** Never blocks: chunks beyond the window are queued, and sent as receipts arrive. */
    public synchronized void send(int topic, byte[] message) {
        int from = 0;
        for (; message.length - from > Frame.MAX_BYTES; from += Frame.MAX_BYTES) {
            unsent.add(
                    new Chunk(Frame.Purpose.PIECE, topic, Arrays.copyOfRange(message, from, from + Frame.MAX_BYTES)));
        }
        unsent.add(new Chunk(Frame.Purpose.LAST_PIECE, topic, Arrays.copyOfRange(message, from, message.length)));
        flush();
    }

    /**
     * Returns the message that this frame completes, if any.
     *
     * @throws WireFault if the link is broken
     */
    public synchronized Optional<byte[]> receive(Frame frame) {
        boolean isChunk = frame.purpose() == Frame.Purpose.PIECE || frame.purpose() == Frame.Purpose.LAST_PIECE;
        boolean isNext = isChunk && frame.sequence() == received;
        if (isNext) {
            received++;
            arriving.writeBytes(frame.bytes());
        }
        for (; confirmed < frame.received(); confirmed++) {
            unconfirmed.remove();
            retransmissions = 0;
        }
        if (frame.purpose() == Frame.Purpose.GAP && frame.received() == confirmed) {
            retransmit();
        }
        flush();
        boolean isProbe = frame.purpose() == Frame.Purpose.PROBE;
        // Every chunk after a gap reveals it, so it is reported once, and again only after a probe or a receipt.
        if (frame.sequence() > received
                && (lastGap < received || isProbe || frame.purpose() == Frame.Purpose.RECEIPT)) {
            lastGap = received;
            signal(Frame.Purpose.GAP);
        } else if (isProbe || received - reported >= WINDOW / 2) {
            signal(Frame.Purpose.RECEIPT);
        }
        if (!isNext || frame.purpose() != Frame.Purpose.LAST_PIECE) {
            return Optional.empty();
        }
        byte[] message = arriving.toByteArray();
        arriving = new ByteArrayOutputStream(0);
        return Optional.of(message);
    }

    /** Probes if a chunk has been unacknowledged since the last tick, which recovers a lost last chunk or receipt. */
    public synchronized void tick() {
        if (confirmed < sentAtLastTick) {
            probe();
        }
        sentAtLastTick = sent;
    }

    public synchronized void probe() {
        signal(Frame.Purpose.PROBE);
    }

    private void signal(Frame.Purpose purpose) {
        transmit(new Chunk(purpose, 0, NOTHING), sent);
    }

    private void flush() {
        while (!unsent.isEmpty() && sent - confirmed < WINDOW) {
            unconfirmed.add(unsent.remove());
            transmit(unconfirmed.getLast(), sent++);
        }
    }

    private void retransmit() {
        if (!unconfirmed.isEmpty() && ++retransmissions > MAX_RETRANSMISSIONS) {
            throw new WireFault("a message between nodes was lost " + MAX_RETRANSMISSIONS + " times in a row");
        }
        long sequence = confirmed;
        for (Chunk chunk : unconfirmed) {
            transmit(chunk, sequence++);
        }
    }

    private void transmit(Chunk chunk, long sequence) {
        reported = received;
        transport.accept(new Frame(
                session,
                localEndpoint,
                remoteEndpoint,
                sequence,
                received,
                chunk.purpose(),
                chunk.topic(),
                chunk.bytes()));
    }
}
