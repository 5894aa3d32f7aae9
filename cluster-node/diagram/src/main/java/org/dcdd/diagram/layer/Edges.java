package org.dcdd.diagram.layer;

import java.util.Arrays;

/** The edges of a node that is being read or built, ordered by interval. */
final class Edges {
    private int[] lows = new int[8];
    private int[] highs = new int[8];
    private long[] children = new long[8];
    private int size;

    void clear() {
        size = 0;
    }

    void add(int low, int high, long child) {
        if (size == lows.length) {
            lows = Arrays.copyOf(lows, 2 * size);
            highs = Arrays.copyOf(highs, 2 * size);
            children = Arrays.copyOf(children, 2 * size);
        }
        lows[size] = low;
        highs[size] = high;
        children[size++] = child;
    }

    /** Adds an edge, or widens the last one if that ends where this begins and has the same child. */
    void addMerging(int low, int high, long child) {
        if (size > 0 && highs[size - 1] == low && children[size - 1] == child) {
            highs[size - 1] = high;
        } else {
            add(low, high, child);
        }
    }

    int size() {
        return size;
    }

    int low(int edge) {
        return lows[edge];
    }

    int high(int edge) {
        return highs[edge];
    }

    long child(int edge) {
        return children[edge];
    }

    /** Whether a node with these edges would test nothing. */
    boolean isTrivial() {
        return size == 1 && lows[0] == TypeOrder.LOWEST && highs[0] == TypeOrder.HIGHEST;
    }
}
