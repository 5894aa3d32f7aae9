package org.dcdd.model.code;

import java.util.Arrays;

/**
 * The clock assignments that updates have made, in order. Integers never depend on clocks, so these can be applied
 * later.
 */
public final class ClockUpdates {
    private static final int STRIDE = 3;

    private int[] entries = new int[8 * STRIDE];
    private int size;

    void add(int clock, int source, int offset) {
        int at = size++ * STRIDE;
        if (at == entries.length) {
            entries = Arrays.copyOf(entries, 2 * at);
        }
        entries[at] = clock;
        entries[at + 1] = source;
        entries[at + 2] = offset;
    }

    void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    public int clock(int index) {
        return entries[index * STRIDE];
    }

    /** The clock whose value is copied, which is 0 for a plain reset. */
    public int source(int index) {
        return entries[index * STRIDE + 1];
    }

    public int offset(int index) {
        return entries[index * STRIDE + 2];
    }
}
