package org.dcdd.diagram.layer;

import java.util.Arrays;
import org.dcdd.diagram.memory.ByteCursor;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.diagram.memory.WordBuffer;

/** The edges of a node that is being read or built, sorted by interval. Each thread has its own buffer. */
final class EdgeBuffer {
    /** The ints that one edge takes in a {@link WordBuffer}. */
    static final int WORDS = 4;

    /** The cursor through which the node is decoded or encoded. */
    final ByteCursor bytes = new ByteCursor();

    private int[] lows = new int[8];
    private int[] highs = new int[8];
    private long[] children = new long[8];
    private int size;

    void clear() {
        size = 0;
    }

    void add(int low, int high, long child) {
        if (size == lows.length) {
            grow();
        }
        lows[size] = low;
        highs[size] = high;
        children[size++] = child;
    }

    private void grow() {
        lows = Arrays.copyOf(lows, 2 * size);
        highs = Arrays.copyOf(highs, 2 * size);
        children = Arrays.copyOf(children, 2 * size);
    }

    /** Adds an edge, or widens the last edge if that is adjacent and has the same child. */
    void addMerging(int low, int high, long child) {
        if (size > 0 && highs[size - 1] == low && children[size - 1] == child) {
            highs[size - 1] = high;
        } else {
            add(low, high, child);
        }
    }

    /** Treats children as bit sets: adds bits to the edge with this interval, which is inserted if it is new. */
    void addBits(int low, int high, long bits) {
        int edge = size;
        while (edge > 0 && compare(edge - 1, low, high) >= 0) {
            edge--;
        }
        if (edge == size || compare(edge, low, high) != 0) {
            add(low, high, 0);
            for (int later = size - 1; later > edge; later--) {
                set(later, lows[later - 1], highs[later - 1], children[later - 1]);
            }
            set(edge, low, high, 0);
        }
        children[edge] |= bits;
    }

    private void set(int edge, int low, int high, long child) {
        lows[edge] = low;
        highs[edge] = high;
        children[edge] = child;
    }

    /** Compares an edge's interval with another interval, by lower end and then by upper end. */
    int compare(int edge, int low, int high) {
        return lows[edge] != low ? Integer.compare(lows[edge], low) : Integer.compare(highs[edge], high);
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

    void setChild(int edge, long child) {
        children[edge] = child;
    }

    /** Tells whether the edge does not begin where the previous one ends or, for the first, at minus infinity. */
    boolean followsGap(int edge) {
        return lows[edge] != (edge == 0 ? TypeOrder.LOWEST : highs[edge - 1]);
    }

    /** Tells whether the node is redundant: its only edge covers all values. */
    boolean isRedundant() {
        return size == 1 && lows[0] == TypeOrder.LOWEST && highs[0] == TypeOrder.HIGHEST;
    }

    long hash() {
        long hash = 0;
        for (int edge = 0; edge < size; edge++) {
            hash = Hashing.fold(Hashing.fold(Hashing.fold(hash, lows[edge]), highs[edge]), children[edge]);
        }
        return hash;
    }

    void writeTo(WordBuffer buffer) {
        int at = buffer.append(1 + WORDS * size);
        buffer.setInt(at++, size);
        for (int edge = 0; edge < size; edge++, at += WORDS) {
            buffer.setInt(at, lows[edge]);
            buffer.setInt(at + 1, highs[edge]);
            buffer.setLong(at + 2, children[edge]);
        }
    }

    void readFrom(WordBuffer buffer) {
        clear();
        for (int count = buffer.readInt(); count > 0; count--) {
            add(buffer.readInt(), buffer.readInt(), buffer.readLong());
        }
    }
}
