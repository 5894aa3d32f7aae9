package org.dcdd.semantics.symbolic;

import java.util.Arrays;
import java.util.List;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.model.Range;

/** Packs a discrete state into as few bits as its declared ranges allow. */
public final class StatePacker {
    private final int[] minima;
    private final int[] maxima;
    private final int[] widths;

    public StatePacker(List<Range> layout) {
        minima = layout.stream().mapToInt(Range::min).toArray();
        maxima = layout.stream().mapToInt(Range::max).toArray();
        widths = layout.stream()
                .mapToInt(range -> Long.SIZE - Long.numberOfLeadingZeros(range.size() - 1))
                .toArray();
    }

    public static long hash(int[] packed) {
        return Hashing.of(packed, packed.length);
    }

    public int bits() {
        return Arrays.stream(widths).sum();
    }

    /** Whether the words are the packed form of some state. The other two arrays are scratch space. */
    public boolean isValid(int[] packed, int[] state, int[] repacked) {
        unpack(packed, state);
        for (int field = 0; field < state.length; field++) {
            if (state[field] < minima[field] || state[field] > maxima[field]) {
                return false;
            }
        }
        pack(state, repacked);
        return Arrays.equals(packed, repacked);
    }

    public int stateLength() {
        return widths.length;
    }

    public int[] newPacked() {
        return new int[(bits() + Integer.SIZE - 1) / Integer.SIZE];
    }

    public void pack(int[] state, int[] packed) {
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

    public void unpack(int[] packed, int[] state) {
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
}
