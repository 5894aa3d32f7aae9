package org.dcdd.diagram.mdd;

import org.dcdd.diagram.memory.Hashing;

/**
 * One level's cache of the results of unions, firings and minima, with exact keys. It grows up to a limit, and from
 * then on a new entry may evict old ones. The latest entry is always found.
 */
final class OperationCache {
    static final long ABSENT = Long.MIN_VALUE;

    private static final int ENTRY_BYTES = 2 * Long.BYTES;
    private static final int INITIAL_SLOTS = 8;
    private static final int MAX_SLOTS = 1 << 28;

    /** A key and a result for each slot, with linear probing. A free slot has key 0; at least a quarter are free. */
    private long[] entries = new long[2 * INITIAL_SLOTS];

    private int size;

    long get(long key) {
        int at = indexOf(key);
        return entries[at] == 0 ? ABSENT : entries[at + 1];
    }

    private int homeOf(long key) {
        return 2 * Hashing.slot(Hashing.fold(0, Hashing.finish(key)), entries.length / 2);
    }

    private int indexOf(long key) {
        int at = homeOf(key);
        while (entries[at] != 0 && entries[at] != key) {
            at = (at + 2) & (entries.length - 1);
        }
        return at;
    }

    void put(long key, long result, long maxBytes) {
        int at = indexOf(key);
        if (entries[at] == 0 && isFull()) {
            makeRoom(key, maxBytes);
            at = indexOf(key);
        }
        size += entries[at] == 0 ? 1 : 0;
        entries[at] = key;
        entries[at + 1] = result;
    }

    private boolean isFull() {
        return size >= entries.length / 8 * 3;
    }

    private void makeRoom(long key, long maxBytes) {
        if (2 * bytes() > maxBytes || entries.length / 2 == MAX_SLOTS) {
            evictRunAfter(homeOf(key));
            return;
        }
        long[] old = entries;
        entries = new long[2 * old.length];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from] != 0) {
                int to = indexOf(old[from]);
                entries[to] = old[from];
                entries[to + 1] = old[from + 1];
            }
        }
    }

    /** Evicts the entries up to the end of a run. No probe passes that end, so all other entries stay reachable. */
    private void evictRunAfter(int start) {
        int mask = entries.length - 1;
        int at = start;
        while (entries[at] == 0) {
            at = (at + 2) & mask;
        }
        for (; entries[at] != 0; at = (at + 2) & mask) {
            entries[at] = 0;
            size--;
        }
    }

    long bytes() {
        return (long) entries.length / 2 * ENTRY_BYTES;
    }
}
