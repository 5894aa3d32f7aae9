package org.dcdd.engine.zones.search;

import java.util.Arrays;

/** The entries of a state with many zones. Their signatures lie in flat arrays, so a scan seldom reads a matrix. */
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

    /** Moves the last entry to the freed position, and returns that entry. */
    int remove(int position) {
        size--;
        missingBits[position] = missingBits[size];
        requiredBits[position] = requiredBits[size];
        entries[position] = entries[size];
        return entries[position];
    }

    /** The last position below {@code before} whose zone may subsume one with these required bits, or -1. */
    int lastThatMayCover(long required, int before) {
        return lastWithout(missingBits, required, before);
    }

    /** The last position below {@code before} whose zone may be subsumed by one with these missing bits, or -1. */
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
