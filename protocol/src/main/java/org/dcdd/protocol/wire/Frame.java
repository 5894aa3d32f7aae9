package org.dcdd.protocol.wire;

/**
 * One Akka message of a {@link Link}: a chunk of a larger message, or a control signal.
 *
 * @param session the job or the store that the two endpoints work for
 * @param sequence how many chunks the sender has sent on this link before
 * @param received how many chunks the sender has received on this link
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are large, and frames are never compared.
public record Frame(
        long session, int from, int to, long sequence, long received, Purpose purpose, int topic, byte[] bytes)
        implements ToClient, ToSession, ToMember, ToSupervisor {

    /** Well below the size above which Akka drops a message. */
    public static final int MAX_BYTES = 128 << 10;

    /** A {@code PIECE} is a chunk of a message, and a {@code LAST_PIECE} completes it. The others carry no data. */
    public enum Purpose {
        PIECE,
        LAST_PIECE,
        /** Acknowledges the chunks received so far. */
        RECEIPT,
        /** Asks for a receipt. */
        PROBE,
        /** Asks for the retransmission of all chunks that have not been received. */
        GAP
    }
}
