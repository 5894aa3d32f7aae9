package org.dcdd.checker.search;

import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.IntArena;

/** Numbers a shard's nodes and keeps their origins. A node's full name is its shard and its number there. */
final class Lineage {
    private static final int WORDS = 3;

    private final IntArena origins = new IntArena();
    private int size;

    static long name(int shard, int number) {
        return ((long) shard << Integer.SIZE) | number;
    }

    int add(long parent, int rank) {
        if (size == Integer.MAX_VALUE) {
            throw new CapacityException(
                    "there are more than " + size + " symbolic states, the most that one thread keeps paths for");
        }
        long at = origins.allocate(WORDS);
        origins.setLong(at, parent);
        origins.set(at + 2, rank);
        return size++;
    }

    Origin of(long node) {
        long at = (long) WORDS * (int) node;
        return new Origin(origins.getLong(at), origins.get(at + 2));
    }

    long bytes() {
        return origins.bytes();
    }
}
