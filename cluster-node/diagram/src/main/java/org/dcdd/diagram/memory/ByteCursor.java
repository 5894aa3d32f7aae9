package org.dcdd.diagram.memory;

import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads ints from a byte buffer, or writes them to its own buffer, at full width or as varints. */
public final class ByteCursor {
    private static final int MAX_WORD_BYTES = 5;
    private static final int PAYLOAD_BITS = 7;
    private static final int MORE = 1 << PAYLOAD_BITS;

    private final UnsafeBuffer own = new UnsafeBuffer(new byte[0]);
    private UnsafeBuffer buffer = own;

    /** The buffer's array. Single bytes bypass the buffer, whose bounds checks cost more than the access. */
    private byte[] bytes = own.byteArray();

    private int position;

    void moveTo(UnsafeBuffer source, int offset) {
        buffer = source;
        bytes = source.byteArray();
        position = offset;
    }

    /** Starts writing at offset 0 of the cursor's own buffer, with room for this many ints in any encoding. */
    public void startWriting(long words) {
        long room = MAX_WORD_BYTES * words;
        if (room > Integer.MAX_VALUE / 2) {
            throw new CapacityException("one message or diagram node needs more than 1 GB");
        }
        if (room > own.capacity()) {
            own.wrap(new byte[(int) Math.max(room, 2L * own.capacity())]);
        }
        moveTo(own, 0);
    }

    int writtenBytes() {
        return position;
    }

    void copyWrittenTo(UnsafeBuffer target, int offset) {
        target.putBytes(offset, own, 0, position);
    }

    boolean isWrittenAt(UnsafeBuffer other, int offset) {
        return offset + position <= other.capacity()
                && Arrays.equals(own.byteArray(), 0, position, other.byteArray(), offset, offset + position);
    }

    byte[] copyOfWritten() {
        return Arrays.copyOf(own.byteArray(), position);
    }

    public void writeInt(int value) {
        buffer.putInt(position, value);
        position += Integer.BYTES;
    }

    public int readInt() {
        position += Integer.BYTES;
        return buffer.getInt(position - Integer.BYTES);
    }

    /** Writes an unsigned varint, seven bits to a byte. */
    public void writeVarint(int count) {
        int rest = count;
        while ((rest >>> PAYLOAD_BITS) != 0) {
            bytes[position++] = (byte) (rest | MORE);
            rest >>>= PAYLOAD_BITS;
        }
        bytes[position++] = (byte) rest;
    }

    public int readVarint() {
        int first = bytes[position++];
        return first >= 0 ? first : readMultiByteVarint(first);
    }

    private int readMultiByteVarint(int first) {
        int next = first;
        int count = next & (MORE - 1);
        for (int shift = PAYLOAD_BITS; next < 0; shift += PAYLOAD_BITS) {
            next = bytes[position++];
            count |= (next & (MORE - 1)) << shift;
        }
        return count;
    }

    /** Writes any int as a varint that is short near zero and near both extremes, where infinite bounds lie. */
    public void writeSignedVarint(int word) {
        int nearZero = word << 1 >> 1;
        int zigzag = (nearZero << 1) ^ (nearZero >> (Integer.SIZE - 1));
        writeVarint((zigzag << 1) | (nearZero == word ? 0 : 1));
    }

    public int readSignedVarint() {
        int code = readVarint();
        int zigzag = code >>> 1;
        return (zigzag >>> 1) ^ -(zigzag & 1) ^ (code << (Integer.SIZE - 1));
    }
}
