package org.dcdd.diagram.store;

import java.util.Arrays;
import org.dcdd.diagram.memory.Hashing;

/**
 * A bounded, direct-mapped operation cache from a handle and a zone to the handle of their union. An unchanged handle
 * means that the zone is covered. A hit saves a traversal of the diagram and, on a cluster, a message.
 */
final class UnionCache {
    static final int UNKNOWN = -1;

    private static final int INITIAL_SLOTS = 1 << 8;
    private static final int MAX_SLOTS = 1 << 16;
    private static final int GROWTH = 4;

    /** Two longs for each slot: the zone's id, and then the handle packed with the result. */
    private long[] entries = new long[2 * INITIAL_SLOTS];

    private int maxSlots = MAX_SLOTS;
    private int additions;

    int get(int handle, long zoneId) {
        int at = position(handle, zoneId);
        return entries[at] == zoneId && (int) (entries[at + 1] >>> Integer.SIZE) == handle
                ? (int) entries[at + 1]
                : UNKNOWN;
    }

    void put(int handle, long zoneId, int result) {
        if (GROWTH * entries.length <= 2 * maxSlots && ++additions > entries.length / 4) {
            entries = new long[GROWTH * entries.length];
        }
        int at = position(handle, zoneId);
        entries[at] = zoneId;
        entries[at + 1] = ((long) handle << Integer.SIZE) | result;
    }

    /** Must be called after a collection, which renumbers the handles. */
    void clear() {
        Arrays.fill(entries, 0);
    }

    /** Empties the cache, and limits it to this many bytes or to its initial size, whichever is more. */
    void limit(long bytes) {
        maxSlots = (int) Math.min(MAX_SLOTS, bytes / (2 * Long.BYTES));
        entries = new long[2 * INITIAL_SLOTS];
        additions = 0;
    }

    long bytes() {
        return (long) Long.BYTES * entries.length;
    }

    private int position(int handle, long zoneId) {
        return 2 * ((int) Hashing.finish(Hashing.fold(Hashing.fold(0, zoneId), handle)) & (entries.length / 2 - 1));
    }
}
