package org.dcdd.diagram.layer;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.dcdd.diagram.memory.CapacityException;

/** A reusable run of ints, written at its end and read from its start. It is all that passes between layers. */
public final class Batch {
    private int[] words = new int[64];
    private int size;
    private int position;

    public void clear() {
        size = 0;
        position = 0;
    }

    public int size() {
        return size;
    }

    public boolean hasRemaining() {
        return position < size;
    }

    public void writeInt(int value) {
        reserve(1);
        words[size++] = value;
    }

    public int readInt() {
        return words[skip(1)];
    }

    /** Appends all of another batch. */
    public void writeAll(Batch source) {
        write(source, 0, source.size);
    }

    /** Appends big-endian words. */
    public void writeBytes(byte[] bytes) {
        int count = bytes.length / Integer.BYTES;
        reserve(count);
        ByteBuffer.wrap(bytes).asIntBuffer().get(words, size, count);
        size += count;
    }

    /** Reads up to so many words, big-endian. */
    public byte[] readBytes(int maxWords) {
        int count = Math.min(maxWords, size - position);
        byte[] bytes = new byte[count * Integer.BYTES];
        ByteBuffer.wrap(bytes).asIntBuffer().put(words, skip(count), count);
        return bytes;
    }

    void writeLong(long value) {
        writeInt((int) (value >>> Integer.SIZE));
        writeInt((int) value);
    }

    long readLong() {
        return longAt(skip(2));
    }

    /** Appends a stretch of another batch. */
    void write(Batch source, int from, int count) {
        reserve(count);
        System.arraycopy(source.words, from, words, size, count);
        size += count;
    }

    /** Passes over words, and returns the index of the first. */
    int skip(int count) {
        int start = position;
        position += count;
        if (position > size) {
            throw new IllegalStateException("a batch ends early");
        }
        return start;
    }

    int intAt(int index) {
        return words[index];
    }

    long longAt(int index) {
        return ((long) words[index] << Integer.SIZE) | Integer.toUnsignedLong(words[index + 1]);
    }

    void setInt(int index, int value) {
        words[index] = value;
    }

    void truncate(int newSize) {
        size = newSize;
    }

    private void reserve(int count) {
        if (count > words.length - size) {
            if (size > Integer.MAX_VALUE / 2 - count) {
                throw new CapacityException("one diagram operation needs more than 4 GB");
            }
            words = Arrays.copyOf(words, 2 * (size + count));
        }
    }
}
