package org.dcdd.diagram.layer;

/** Which nodes of a level are live, and the numbers that they get once the others are gone. */
final class LiveNodes {
    private final long[] bits;
    private final int[] markedBeforeWord;

    LiveNodes(int nodes) {
        bits = new long[nodes / Long.SIZE + 1];
        markedBeforeWord = new int[bits.length + 1];
    }

    void mark(int node) {
        bits[node / Long.SIZE] |= 1L << node;
    }

    boolean isMarked(int node) {
        return (bits[node / Long.SIZE] & (1L << node)) != 0;
    }

    /** Ends the marking. */
    void count() {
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
