package org.dcdd.protocol;

/**
 * A piece of a batch. Akka drops a message that is too large, or that finds a queue full, without telling its sender. So
 * batches are cut into small frames, and frames are numbered so that the receiver sees any gap.
 *
 * @param store the diagram that the batch is for
 * @param sequence counts the frames of this store from this sender to this receiver, from 0
 * @param last whether the batch ends here
 * @param words big-endian 32-bit words. A frame without any only carries its number, which exposes the loss of the one
 *     before it.
 */
@SuppressWarnings("ArrayRecordComponent") // Batches are large, and frames are never compared.
public record Frame(long store, long sequence, boolean last, byte[] words) {
    public static final int MAX_BYTES = 64 * 1024;
}
