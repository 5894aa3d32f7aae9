package org.dcdd.engine.backward;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The pieces whose predecessors are still to be found, the least rank first, and otherwise in the order of their arrival. */
final class Frontier {
    private final NavigableMap<Integer, Deque<ZoneEntry>> byRank = new TreeMap<>();
    private long size;

    void add(ZoneEntry entry) {
        byRank.computeIfAbsent(entry.rank, unused -> new ArrayDeque<>()).add(entry);
        size++;
    }

    /** Drops the superseded pieces that come first. */
    int leastRank() {
        while (size > 0 && first().element().superseded) {
            remove();
        }
        return size == 0 ? ZoneEntry.NO_RANK : first().element().rank;
    }

    ZoneEntry remove() {
        ZoneEntry entry = first().remove();
        if (first().isEmpty()) {
            byRank.pollFirstEntry();
        }
        size--;
        return entry;
    }

    private Deque<ZoneEntry> first() {
        return byRank.firstEntry().getValue();
    }

    /** Some of them may be superseded. */
    long size() {
        return size;
    }

    void clear() {
        byRank.clear();
        size = 0;
    }
}
