package org.dcdd.zone;

import java.util.Arrays;

/** A reusable list of constraints, each of the form {@code left - right} within {@code bound}. */
public final class Constraints {
    private static final int STRIDE = 3;

    private int[] entries = new int[16 * STRIDE];
    private int size;

    public void add(int left, int right, int bound) {
        int at = size++ * STRIDE;
        if (at == entries.length) {
            entries = Arrays.copyOf(entries, 2 * at);
        }
        entries[at] = left;
        entries[at + 1] = right;
        entries[at + 2] = bound;
    }

    public int size() {
        return size;
    }

    public int left(int index) {
        return entries[index * STRIDE];
    }

    public int right(int index) {
        return entries[index * STRIDE + 1];
    }

    public int bound(int index) {
        return entries[index * STRIDE + 2];
    }

    /** Keeps only the first {@code count} constraints. */
    public void truncate(int count) {
        size = count;
    }

    public void clear() {
        size = 0;
    }
}
