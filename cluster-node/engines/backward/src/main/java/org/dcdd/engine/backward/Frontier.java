package org.dcdd.engine.backward;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The queue of entries whose predecessors are still to be computed: least rank first, then first in, first out. */
final class Frontier {
    private final NavigableMap<Integer, Deque<ZoneEntry>> byRank = new TreeMap<>();
    private long size;

    void add(ZoneEntry entry) {
        byRank.computeIfAbsent(entry.rank, unused -> new ArrayDeque<>()).add(entry);
        size++;
    }

    /** Also drops the superseded entries at the head of the queue. */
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

    /** The size includes superseded entries that have not been dropped yet. */
    long size() {
        return size;
    }

    void clear() {
        byRank.clear();
        size = 0;
    }
}
