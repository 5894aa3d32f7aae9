package org.dcdd.protocol.wire;

/**
 * A piece of a letter, or news about a link.
 *
 * @param session the job or the store that the two stations work for
 * @param sequence how many pieces this station has sent to that one before
 * @param received how many pieces it has had from there
 */
@SuppressWarnings("ArrayRecordComponent") // Letters are large, and frames are never compared.
public record Frame(
        long session, int from, int to, long sequence, long received, Purpose purpose, int topic, byte[] bytes)
        implements ToClient, ToSession, ToMember, ToSupervisor {

    /** Well below the size above which Akka drops a message. */
    public static final int MAX_BYTES = 128 << 10;

    /** Only the first two are pieces. */
    public enum Purpose {
        PIECE,
        LAST_PIECE,
        /** It only carries the counts. */
        RECEIPT,
        /** It asks for a receipt. */
        PROBE,
        /** It asks for all pieces again that have not been received. */
        GAP
    }
}
