package org.dcdd.checker.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * The states still to be expanded, in one queue for each rank. They are also chained by discrete state, newest first, so that a new
 * zone can be compared with those that wait there.
 */
final class WaitingList {
    private static final int NONE = -1;
    private static final int STATE = 0;
    private static final int NODE = 1;
    private static final int NEXT_IN_QUEUE = 2;
    private static final int NEXT_AT_STATE = 3;
    private static final int ENTRY_WORDS = 4;

    /** Gives the rank of a waiting state. */
    @FunctionalInterface
    interface Ranker {
        int rank(int state, Dbm zone);
    }

    private final IntArena entries = new IntArena();

    /** The zone of each entry. An entry that a later one covers loses its zone, and is skipped when its turn comes. */
    private final List<ZonePool.@Nullable Shared> zones = new ArrayList<>();

    private final ZonePool pool = new ZonePool();
    private final Int2IntHashMap firstAtState = new Int2IntHashMap(NONE);
    private final IntArrayList heads = new IntArrayList();
    private final IntArrayList tails = new IntArrayList();
    private int lowestRank;
    private int firstFree = NONE;
    private int takenNode;

    boolean hasAny(int state) {
        return firstAtState.get(state) != NONE;
    }

    /** Whether a zone that waits at this state makes the given one needless. */
    boolean covers(int state, Dbm zone, Widener atState) {
        for (int entry = firstAtState.get(state); entry != NONE; entry = get(entry, NEXT_AT_STATE)) {
            if (atState.subsumes(zoneOf(entry), zone)) {
                return true;
            }
        }
        return false;
    }

    /** Drops the zones at this state that the given one makes needless. */
    void dropCoveredBy(int state, Dbm zone, Widener atState) {
        int previous = NONE;
        for (int entry = firstAtState.get(state); entry != NONE; entry = get(entry, NEXT_AT_STATE)) {
            if (atState.subsumes(zone, zoneOf(entry))) {
                detach(entry, previous);
            } else {
                previous = entry;
            }
        }
    }

    void add(int state, Dbm zone, int node, int rank, boolean atFront) {
        int entry = firstFree;
        if (entry == NONE) {
            entry = zones.size();
            zones.add(null);
            entries.allocate(ENTRY_WORDS);
        } else {
            firstFree = get(entry, NEXT_IN_QUEUE);
        }
        zones.set(entry, pool.acquire(zone));
        set(entry, STATE, state);
        set(entry, NODE, node);
        set(entry, NEXT_AT_STATE, firstAtState.put(state, entry));
        enqueue(entry, rank, atFront);
    }

    private void enqueue(int entry, int rank, boolean atFront) {
        while (heads.size() <= rank) {
            heads.addInt(NONE);
            tails.addInt(NONE);
        }
        boolean wasEmpty = heads.getInt(rank) == NONE;
        set(entry, NEXT_IN_QUEUE, atFront ? heads.getInt(rank) : NONE);
        if (!wasEmpty && !atFront) {
            set(tails.getInt(rank), NEXT_IN_QUEUE, entry);
        }
        if (wasEmpty || atFront) {
            heads.setInt(rank, entry);
        }
        if (wasEmpty || !atFront) {
            tails.setInt(rank, entry);
        }
        lowestRank = Math.min(lowestRank, rank);
    }

    /** The rank of the next state, or {@link Report#NOTHING_WAITS}. */
    int nextRank() {
        while (lowestRank < heads.size()) {
            int head = heads.getInt(lowestRank);
            if (head == NONE) {
                lowestRank++;
            } else if (zones.get(head) == null) {
                discardHead();
            } else {
                return lowestRank;
            }
        }
        return Report.NOTHING_WAITS;
    }

    /** Removes the state whose rank {@link #nextRank} has just given. Returns its number, and copies out its zone. */
    int take(Dbm zone) {
        int entry = heads.getInt(lowestRank);
        int state = get(entry, STATE);
        takenNode = get(entry, NODE);
        zone.set(zoneOf(entry));
        int previous = NONE;
        for (int other = firstAtState.get(state); other != entry; other = get(other, NEXT_AT_STATE)) {
            previous = other;
        }
        detach(entry, previous);
        discardHead();
        return state;
    }

    long bytes() {
        return entries.bytes() + (long) Integer.BYTES * (zones.size() + 2L * firstAtState.capacity()) + pool.bytes();
    }

    int takenNode() {
        return takenNode;
    }

    /** Queues every state anew, keeping the present order among those of equal rank. */
    void rerank(Ranker ranker) {
        int[] oldHeads = heads.toIntArray();
        heads.clear();
        tails.clear();
        for (int head : oldHeads) {
            int entry = head;
            while (entry != NONE) {
                int next = get(entry, NEXT_IN_QUEUE);
                enqueue(entry, zones.get(entry) == null ? 0 : ranker.rank(get(entry, STATE), zoneOf(entry)), false);
                entry = next;
            }
        }
    }

    private void discardHead() {
        int entry = heads.getInt(lowestRank);
        heads.setInt(lowestRank, get(entry, NEXT_IN_QUEUE));
        set(entry, NEXT_IN_QUEUE, firstFree);
        firstFree = entry;
    }

    private void detach(int entry, int previous) {
        int next = get(entry, NEXT_AT_STATE);
        if (previous != NONE) {
            set(previous, NEXT_AT_STATE, next);
        } else if (next != NONE) {
            firstAtState.put(get(entry, STATE), next);
        } else {
            firstAtState.remove(get(entry, STATE));
        }
        pool.release(requireNonNull(zones.set(entry, null)));
    }

    private Dbm zoneOf(int entry) {
        return requireNonNull(zones.get(entry)).zone;
    }

    private int get(int entry, int field) {
        return entries.get((long) entry * ENTRY_WORDS + field);
    }

    private void set(int entry, int field, int value) {
        entries.set((long) entry * ENTRY_WORDS + field, value);
    }
}
