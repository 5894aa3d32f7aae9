package org.dcdd.engine.zones.search;

import java.util.Arrays;

/** The entries of a state that has many zones. Their signatures lie side by side, so a scan seldom looks further. */
final class SignatureBucket {
    private static final int FIRST_CAPACITY = 8;

    private long[] lacks = new long[FIRST_CAPACITY];
    private long[] demands = new long[FIRST_CAPACITY];
    private int[] entries = new int[FIRST_CAPACITY];
    private int size;

    int size() {
        return size;
    }

    int entry(int position) {
        return entries[position];
    }

    /** Returns the entry's position. */
    int add(int entry, long itsLacks, long itsDemands) {
        if (size == entries.length) {
            lacks = Arrays.copyOf(lacks, 2 * size);
            demands = Arrays.copyOf(demands, 2 * size);
            entries = Arrays.copyOf(entries, 2 * size);
        }
        lacks[size] = itsLacks;
        demands[size] = itsDemands;
        entries[size] = entry;
        return size++;
    }

    /** The last entry takes the position, and is returned. */
    int remove(int position) {
        size--;
        lacks[position] = lacks[size];
        demands[position] = demands[size];
        entries[position] = entries[size];
        return entries[position];
    }

    /** The last position before a given one whose zone may cover one with these demands, or -1. */
    int lastThatMayCover(long wanted, int before) {
        return lastWithout(lacks, wanted, before);
    }

    /** Likewise, for a zone that may be covered by one with these lacks. */
    int lastThatMayBeCovered(long lacking, int before) {
        return lastWithout(demands, lacking, before);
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
