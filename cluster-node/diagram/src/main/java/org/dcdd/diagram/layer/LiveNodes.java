package org.dcdd.diagram.layer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The mark bits of one level during a collection. A live node's rank among the marked is its new number. */
final class LiveNodes {
    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

    private final long[] bits;
    private final int[] markedBeforeWord;

    LiveNodes(int nodes) {
        bits = new long[nodes / Long.SIZE + 1];
        markedBeforeWord = new int[bits.length + 1];
    }

    /** Several threads may mark at once. */
    void mark(int node) {
        if (!isMarked(node)) {
            WORD.getAndBitwiseOr(bits, node / Long.SIZE, 1L << node);
        }
    }

    boolean isMarked(int node) {
        return (bits[node / Long.SIZE] & (1L << node)) != 0;
    }

    /** Ends the marking, and prepares {@link #total} and {@link #rank}. */
    void finishMarking() {
        for (int word = 0; word < bits.length; word++) {
            markedBeforeWord[word + 1] = markedBeforeWord[word] + Long.bitCount(bits[word]);
        }
    }

    int total() {
        return markedBeforeWord[bits.length];
    }

    int rank(int node) {
        return markedBeforeWord[node / Long.SIZE] + Long.bitCount(bits[node / Long.SIZE] & ((1L << node) - 1));
    }
}
