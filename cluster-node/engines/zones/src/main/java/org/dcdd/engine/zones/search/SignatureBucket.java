package org.dcdd.engine.zones.search;

import java.util.Arrays;

/** The entries of a state that has many zones. Their signatures lie side by side, so a scan seldom looks further. */
final class SignatureBucket {
    private static final int INITIAL_CAPACITY = 8;

    private long[] missingBits = new long[INITIAL_CAPACITY];
    private long[] requiredBits = new long[INITIAL_CAPACITY];
    private int[] entries = new int[INITIAL_CAPACITY];
    private int size;

    int size() {
        return size;
    }

    int entry(int position) {
        return entries[position];
    }

    /** Returns the entry's position. */
    int add(int entry, long missing, long required) {
        if (size == entries.length) {
            missingBits = Arrays.copyOf(missingBits, 2 * size);
            requiredBits = Arrays.copyOf(requiredBits, 2 * size);
            entries = Arrays.copyOf(entries, 2 * size);
        }
        missingBits[size] = missing;
        requiredBits[size] = required;
        entries[size] = entry;
        return size++;
    }

    /** The last entry takes the position, and is returned. */
    int remove(int position) {
        size--;
        missingBits[position] = missingBits[size];
        requiredBits[position] = requiredBits[size];
        entries[position] = entries[size];
        return entries[position];
    }

    /** The last position before a given one whose zone may cover one with these demands, or -1. */
    int lastThatMayCover(long required, int before) {
        return lastWithout(missingBits, required, before);
    }

    /** Likewise, for a zone that may be covered by one with these lacks. */
    int lastThatMayBeCovered(long missing, int before) {
        return lastWithout(requiredBits, missing, before);
    }

    private static int lastWithout(long[] signatures, long bits, int before) {
        int position = before - 1;
        while (position >= 0 && (signatures[position] & bits) != 0) {
            position--;
        }
        return position;
    }

    long bytes() {
        return (2L * Long.BYTES + Integer.BYTES) * entries.length;
    }
}
