package org.dcdd.diagram.store;

import org.dcdd.diagram.layer.NodeRef;
import org.dcdd.diagram.memory.HashIndex;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.diagram.memory.IntArena;

/** Numbers distinct pairs of a strict and an overlapping root. Pair 0 stands for the empty set. */
final class RootPairs {
    private static final int WORDS = 4;

    private final IntArena roots = new IntArena();
    private final HashIndex index;

    RootPairs() {
        index = new HashIndex(pair -> hash(strict(pair), overlapping(pair)), "distinct sets of zones", 0);
        intern(NodeRef.FALSE, NodeRef.FALSE);
    }

    private static long hash(long strict, long overlapping) {
        return Hashing.fold(Hashing.fold(0, strict), overlapping);
    }

    int intern(long strict, long overlapping) {
        for (int pair = index.first(hash(strict, overlapping)); pair != HashIndex.NONE; pair = index.next()) {
            if (strict(pair) == strict && overlapping(pair) == overlapping) {
                return pair;
            }
        }
        long at = roots.allocate(WORDS);
        roots.setLong(at, strict);
        roots.setLong(at + 2, overlapping);
        return index.add();
    }

    long strict(int pair) {
        return roots.getLong((long) WORDS * pair);
    }

    long overlapping(int pair) {
        return roots.getLong((long) WORDS * pair + 2);
    }

    int size() {
        return index.size();
    }

    long bytes() {
        return roots.bytes() + index.bytes();
    }
}
