package org.dcdd.engine.random;

import java.util.BitSet;
import org.dcdd.diagram.memory.Hashing;

/** Counts the distinct discrete states that walks have met, by their hashes. The count is a lower bound. */
final class VisitedStateCounter {
    /** The count ends here, so that walks on a large model spend no more time on it. */
    static final int LIMIT = 1 << 16;

    /** With so many bits, a new state is mistaken for an old one at most once in sixteen times. */
    private static final int BITS = 16 * LIMIT;

    private final BitSet hashes = new BitSet(BITS);
    private int count;

    void visit(int[] discrete) {
        if (count < LIMIT) {
            int bit = Hashing.slot(Hashing.of(discrete, discrete.length), BITS);
            count += hashes.get(bit) ? 0 : 1;
            hashes.set(bit);
        }
    }

    int count() {
        return count;
    }
}
