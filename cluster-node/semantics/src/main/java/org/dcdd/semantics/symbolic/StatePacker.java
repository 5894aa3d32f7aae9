package org.dcdd.semantics.symbolic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.model.Range;

/**
 * Packs a discrete state into as few bits as its declared ranges allow. Consecutive states differ in few fields, so a
 * packer keeps the last one in both forms and converts only the difference, unless states are short. It is not thread-safe.
 */
public final class StatePacker {
    /** Up to this length, finding the difference costs more than converting every field. */
    private static final int MAX_SHORT_LENGTH = 40;

    private final int[] minima;
    private final int[] maxima;
    private final int[] widths;

    /** The first bit of each field, and then the number of bits. */
    private final int[] offsets;

    /** The fields that have any bits. */
    private final int[] storedFields;

    /** For each word, the bits at which a stored field begins, and how many begin in earlier words. */
    private final int[] fieldStarts;

    private final int[] fieldsBefore;
    private final int[] lastState;

    /** It has a spare word, so that each field can be changed as part of a long. */
    private final int[] lastPacked;

    public StatePacker(List<Range> layout) {
        minima = layout.stream().mapToInt(Range::min).toArray();
        maxima = layout.stream().mapToInt(Range::max).toArray();
        widths = layout.stream()
                .mapToInt(range -> Long.SIZE - Long.numberOfLeadingZeros(range.size() - 1))
                .toArray();
        offsets = new int[minima.length + 1];
        for (int field = 0; field < minima.length; field++) {
            offsets[field + 1] = offsets[field] + widths[field];
        }
        storedFields = IntStream.range(0, minima.length)
                .filter(field -> minima[field] < maxima[field])
                .toArray();
        fieldStarts = newPacked();
        fieldsBefore = newPacked();
        for (int field : storedFields) {
            fieldStarts[offsets[field] / Integer.SIZE] |= 1 << offsets[field];
        }
        for (int word = 1; word < fieldsBefore.length; word++) {
            fieldsBefore[word] = fieldsBefore[word - 1] + Integer.bitCount(fieldStarts[word - 1]);
        }
        lastState = minima.clone();
        lastPacked = new int[fieldStarts.length + 1];
    }

    public static long hash(int[] packed) {
        return Hashing.of(packed, packed.length);
    }

    public int bits() {
        return offsets[minima.length];
    }

    /** Whether the words are the packed form of some state. The other array is scratch space. */
    public boolean isValid(int[] packed, int[] state) {
        int padding = -bits() & (Integer.SIZE - 1);
        if (padding > 0 && Integer.numberOfLeadingZeros(packed[packed.length - 1]) < padding) {
            return false;
        }
        unpack(packed, state);
        for (int field = 0; field < state.length; field++) {
            if (state[field] < minima[field] || state[field] > maxima[field]) {
                return false;
            }
        }
        return true;
    }

    public int stateLength() {
        return minima.length;
    }

    public int[] newPacked() {
        return new int[(bits() + Integer.SIZE - 1) / Integer.SIZE];
    }

    /** Every field must be within its range. */
    public void pack(int[] state, int[] packed) {
        if (minima.length <= MAX_SHORT_LENGTH) {
            packAll(state, packed);
        } else {
            packDifference(state, packed);
        }
    }

    private void packAll(int[] state, int[] packed) {
        long bits = 0;
        int used = 0;
        int word = 0;
        for (int field = 0; field < widths.length; field++) {
            bits |= Integer.toUnsignedLong(state[field] - minima[field]) << used;
            used += widths[field];
            if (used >= Integer.SIZE) {
                packed[word++] = (int) bits;
                bits >>>= Integer.SIZE;
                used -= Integer.SIZE;
            }
        }
        if (used > 0) {
            packed[word] = (int) bits;
        }
    }

    private void packDifference(int[] state, int[] packed) {
        for (int field = nextChange(state, 0); field < lastState.length; field = nextChange(state, field + 1)) {
            int flipped = (state[field] - minima[field]) ^ (lastState[field] - minima[field]);
            long bits = Integer.toUnsignedLong(flipped) << (offsets[field] & (Integer.SIZE - 1));
            lastPacked[offsets[field] >>> 5] ^= (int) bits;
            lastPacked[(offsets[field] >>> 5) + 1] ^= (int) (bits >>> Integer.SIZE);
            lastState[field] = state[field];
        }
        System.arraycopy(lastPacked, 0, packed, 0, packed.length);
    }

    private int nextChange(int[] state, int from) {
        int distance = Arrays.mismatch(state, from, lastState.length, lastState, from, lastState.length);
        return distance < 0 ? lastState.length : from + distance;
    }

    /** The bits after the last field must be zero. */
    public void unpack(int[] packed, int[] state) {
        if (minima.length <= MAX_SHORT_LENGTH) {
            unpackAll(packed, state);
        } else {
            unpackDifference(packed, state);
        }
    }

    private void unpackAll(int[] packed, int[] state) {
        long bits = 0;
        int available = 0;
        int word = 0;
        for (int field = 0; field < widths.length; field++) {
            if (available < widths[field]) {
                bits |= Integer.toUnsignedLong(packed[word++]) << available;
                available += Integer.SIZE;
            }
            state[field] = minima[field] + (int) (bits & ((1L << widths[field]) - 1));
            bits >>>= widths[field];
            available -= widths[field];
        }
    }

    private void unpackDifference(int[] packed, int[] state) {
        for (int word = 0; word < packed.length; word++) {
            int flipped = packed[word] ^ lastPacked[word];
            while (flipped != 0) {
                int upToFlipped = flipped ^ (flipped - 1);
                int field = storedFields[fieldsBefore[word] + Integer.bitCount(fieldStarts[word] & upToFlipped) - 1];
                lastState[field] = minima[field] + fieldOf(packed, field);
                int end = offsets[field + 1] - word * Integer.SIZE;
                flipped = end >= Integer.SIZE ? 0 : flipped & (-1 << end);
            }
            lastPacked[word] = packed[word];
        }
        System.arraycopy(lastState, 0, state, 0, lastState.length);
    }

    private int fieldOf(int[] packed, int field) {
        int first = offsets[field];
        int end = offsets[field + 1];
        long pair = Integer.toUnsignedLong(packed[first >>> 5]) | ((long) packed[(end - 1) >>> 5] << Integer.SIZE);
        return (int) ((pair >>> (first & (Integer.SIZE - 1))) & ((1L << (end - first)) - 1));
    }
}
