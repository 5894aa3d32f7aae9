package org.dcdd.diagram.memory;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/**
 * A reusable, growable buffer of ints (words), written at its end and read from a position that only advances. Every
 * message between layers, workers and the driver is one of these.
 */
public final class WordBuffer {
    private int[] words = new int[16];
    private int size;
    private int position;

    /**
     * Decodes the result of {@link #toBytes}.
     *
     * @throws MalformedDataException if the bytes are not such an encoding
     */
    public static WordBuffer fromBytes(byte[] bytes) {
        WordBuffer buffer = new WordBuffer();
        ByteCursor cursor = new ByteCursor();
        cursor.moveTo(new UnsafeBuffer(bytes), 0);
        try {
            int count = cursor.readVarint();
            MalformedDataException.require(count >= 0 && count < bytes.length, "more numbers than bytes");
            buffer.words = new int[count];
            while (buffer.size < count) {
                buffer.words[buffer.size++] = cursor.readSignedVarint();
            }
        } catch (ArrayIndexOutOfBoundsException end) {
            throw new MalformedDataException("a number that ends early");
        }
        return buffer;
    }

    /** Encodes all words as variable-length integers, so that most take one byte. */
    public byte[] toBytes() {
        ByteCursor cursor = new ByteCursor();
        cursor.startWriting(size + 1L);
        cursor.writeVarint(size);
        for (int index = 0; index < size; index++) {
            cursor.writeSignedVarint(words[index]);
        }
        return cursor.copyOfWritten();
    }

    public void clear() {
        size = 0;
        position = 0;
    }

    /** Moves the read position back to the start. */
    public void rewind() {
        position = 0;
    }

    public int size() {
        return size;
    }

    public boolean hasRemaining() {
        return position < size;
    }

    public void writeInt(int value) {
        int at = append(1);
        words[at] = value;
    }

    public int readInt() {
        return words[skip(1)];
    }

    /** Reads an item count, and checks that so many items of at least {@code wordsEach} words can follow. */
    public int readCount(int wordsEach) {
        int count = readInt();
        MalformedDataException.require(
                count >= 0 && (long) count * wordsEach <= size - position, "a count beyond the end");
        return count;
    }

    public void writeLong(long value) {
        setLong(append(2), value);
    }

    public long readLong() {
        return longAt(skip(2));
    }

    public void writeBoolean(boolean value) {
        writeInt(value ? 1 : 0);
    }

    public boolean readBoolean() {
        return readInt() != 0;
    }

    public void writeString(String text) {
        writeInt(text.length());
        for (int index = 0; index < text.length(); index++) {
            writeInt(text.charAt(index));
        }
    }

    public String readString() {
        // Each round of a search sends an empty string, and must allocate nothing.
        if (hasRemaining() && peekInt() == 0) {
            position++;
            return "";
        }
        StringBuilder text = new StringBuilder();
        for (int length = readInt(); length > 0; length--) {
            text.append((char) readInt());
        }
        return text.toString();
    }

    /** Writes the count of items, and then calls the writer, which must append each item to this buffer. */
    public <T> void writeList(Collection<T> items, Consumer<T> writer) {
        writeInt(items.size());
        items.forEach(writer);
    }

    /** @param reader reads one item from this buffer */
    public <T> List<T> readList(Supplier<T> reader) {
        return IntStream.range(0, readInt()).mapToObj(index -> reader.get()).toList();
    }

    public void writeInts(int[] values) {
        // Most arrays have one or two words, for which System.arraycopy costs more than a loop.
        int at = append(values.length);
        for (int value : values) {
            words[at++] = value;
        }
    }

    public void writeInts(int[] values, int count) {
        int at = append(count);
        System.arraycopy(values, 0, words, at, count);
    }

    /** Reads as many words as the array holds. */
    public void readInts(int[] values) {
        for (int index = 0, at = skip(values.length); index < values.length; index++) {
            values[index] = words[at + index];
        }
    }

    public void readInts(int[] values, int count) {
        System.arraycopy(words, skip(count), values, 0, count);
    }

    /** Returns the next word without consuming it. */
    public int peekInt() {
        return words[position];
    }

    public void writeZone(Dbm zone) {
        int at = append(zone.cellCount());
        zone.copyTo(words, at);
    }

    public void readZone(Dbm zone) {
        zone.copyFrom(words, skip(zone.cellCount()));
    }

    public void writeConstraints(Constraints constraints) {
        writeInt(constraints.size());
        for (int index = 0; index < constraints.size(); index++) {
            writeInt(constraints.left(index));
            writeInt(constraints.right(index));
            writeInt(constraints.bound(index));
        }
    }

    /** Reads constraints without validating their clocks or bounds. */
    public Constraints readConstraints() {
        Constraints constraints = new Constraints();
        for (int count = readInt(); count > 0; count--) {
            constraints.add(readInt(), readInt(), readInt());
        }
        return constraints;
    }

    /** Appends all words of another buffer. */
    public void writeAll(WordBuffer source) {
        write(source, 0, source.size);
    }

    /** Appends a range of another buffer. */
    public void write(WordBuffer source, int from, int count) {
        int at = append(count);
        System.arraycopy(source.words, from, words, at, count);
    }

    /** Appends the unread words of another buffer, and consumes them there. */
    public void writeRest(WordBuffer source) {
        int count = source.size - source.position;
        write(source, source.skip(count), count);
    }

    /** Skips words, and returns the index of the first one skipped. */
    public int skip(int count) {
        int start = position;
        position += count;
        if (position > size) {
            throw new MalformedDataException("a run of numbers that ends early");
        }
        return start;
    }

    public int intAt(int index) {
        return words[index];
    }

    public long longAt(int index) {
        return ((long) words[index] << Integer.SIZE) | Integer.toUnsignedLong(words[index + 1]);
    }

    public void setInt(int index, int value) {
        words[index] = value;
    }

    public void setLong(int index, long value) {
        words[index] = (int) (value >>> Integer.SIZE);
        words[index + 1] = (int) value;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    /** Appends words for the caller to set, and returns the index of the first. This may replace {@link #words}. */
    public int append(int count) {
        int at = size;
        if (count > words.length - at) {
            grow(count);
        }
        size = at + count;
        return at;
    }

    private void grow(int count) {
        if (size > Integer.MAX_VALUE / 2 - count) {
            throw new CapacityException("one batch of zones needs more than 4 GB");
        }
        words = Arrays.copyOf(words, 2 * (size + count));
    }
}
