package org.dcdd.engine.zones.search;

import java.util.Arrays;
import org.agrona.collections.IntArrayQueue;
import org.agrona.collections.IntIntConsumer;
import org.dcdd.diagram.store.ZonePool;
import org.jspecify.annotations.Nullable;

/** The states still to be expanded, in one queue for each rank. A state that a later zone has subsumed is skipped. */
final class WaitingList {
    private static final int NONE = SubsumptionIndex.NONE;
    private static final int NEXT_IN_QUEUE = 0;
    private static final int NODE = 1;

    /** The size of an entry with its share of a bucket and of the queue, but without its zone. */
    private static final long BYTES_PER_EXPANDED_ZONE = 48;

    /** Gives the rank of a waiting state. */
    @FunctionalInterface
    interface Ranker {
        int rank(int state, int zone);
    }

    final SubsumptionIndex entries;

    private final ZonePool pool;
    private final boolean keepsNodes;
    private final IntArrayQueue expandedZones = new IntArrayQueue();
    private int[] heads = {};
    private int[] tails = {};
    private int lowestRank;
    private long count;
    private long expandedZoneBudget;

    WaitingList(ZonePool pool, int dimension, boolean keepsNodes, @Nullable ZonePool localZones) {
        this.pool = pool;
        this.keepsNodes = keepsNodes;
        this.entries = new SubsumptionIndex(pool, dimension, keepsNodes ? 3 : 1, localZones);
    }

    void add(CandidateZone candidate, long node, int rank, boolean atFront) {
        int entry = entries.add(candidate);
        if (keepsNodes) {
            entries.setLongPayload(entry, NODE, node);
        }
        enqueue(entry, rank, atFront);
    }

    private void enqueue(int entry, int rank, boolean atFront) {
        if (rank >= heads.length) {
            int known = heads.length;
            heads = Arrays.copyOf(heads, 2 * rank + 1);
            tails = Arrays.copyOf(tails, heads.length);
            Arrays.fill(heads, known, heads.length, NONE);
        }
        boolean wasEmpty = heads[rank] == NONE;
        entries.setPayload(entry, NEXT_IN_QUEUE, atFront ? heads[rank] : NONE);
        if (!wasEmpty && !atFront) {
            entries.setPayload(tails[rank], NEXT_IN_QUEUE, entry);
        }
        if (wasEmpty || atFront) {
            heads[rank] = entry;
        }
        if (wasEmpty || !atFront) {
            tails[rank] = entry;
        }
        lowestRank = Math.min(lowestRank, rank);
        count++;
    }

    /** The rank of the next state, or {@link RoundResult#NOTHING_WAITS}. */
    int nextRank() {
        while (count > 0) {
            int head = heads[lowestRank];
            if (head == NONE) {
                lowestRank++;
            } else if (entries.zoneOf(head) == NONE) {
                discardNext();
            } else {
                return lowestRank;
            }
        }
        lowestRank = RoundResult.NOTHING_WAITS;
        return RoundResult.NOTHING_WAITS;
    }

    /** The size includes subsumed states, until they reach the head of their queue. */
    long size() {
        return count;
    }

    /** The entry of the state whose rank {@link #nextRank} has just returned. */
    int next() {
        return heads[lowestRank];
    }

    long nodeOf(int entry) {
        return keepsNodes ? entries.longPayload(entry, NODE) : 0;
    }

    /** Visits the waiting states in the order in which they would be expanded. */
    void forEach(IntIntConsumer rankAndEntry) {
        for (int rank = 0; rank < heads.length; rank++) {
            for (int entry = heads[rank]; entry != NONE; entry = entries.payload(entry, NEXT_IN_QUEUE)) {
                if (entries.zoneOf(entry) != NONE) {
                    rankAndEntry.accept(rank, entry);
                }
            }
        }
    }

    void discardNext() {
        int entry = heads[lowestRank];
        heads[lowestRank] = entries.payload(entry, NEXT_IN_QUEUE);
        count--;
        if (expandedZoneBudget > 0 && entries.zoneOf(entry) != NONE) {
            entries.releaseLocalZone(entry);
            expandedZones.addInt(entry);
            while (!expandedZones.isEmpty()
                    && BYTES_PER_EXPANDED_ZONE * expandedZones.size() + pool.liveBytes() > expandedZoneBudget) {
                entries.free(expandedZones.pollInt());
            }
        } else {
            entries.free(entry);
        }
    }

    /** Keeps the latest expanded zones in the index. They subsume new ones in deep orders, where few zones wait. */
    void keepExpandedZones(long bytes) {
        expandedZoneBudget = bytes;
        while (bytes == 0 && !expandedZones.isEmpty()) {
            entries.free(expandedZones.pollInt());
        }
    }

    /** Moves all states of one rank to a lower rank, whose queue must be empty. */
    void promote(int from, int to) {
        if (from < heads.length) {
            heads[to] = heads[from];
            tails[to] = tails[from];
            heads[from] = NONE;
            lowestRank = Math.min(lowestRank, to);
        }
    }

    /** Requeues every state under a new rank, keeping the current order among those of equal rank. */
    void rerank(Ranker ranker) {
        int[] oldHeads = heads;
        heads = new int[0];
        count = 0;
        for (int head : oldHeads) {
            for (int entry = head, next; entry != NONE; entry = next) {
                next = entries.payload(entry, NEXT_IN_QUEUE);
                if (entries.zoneOf(entry) == NONE) {
                    entries.free(entry);
                } else {
                    enqueue(entry, ranker.rank(entries.stateOf(entry), entries.zoneOf(entry)), false);
                }
            }
        }
    }

    long bytes() {
        return entries.bytes() + Integer.BYTES * (2L * heads.length + expandedZones.size());
    }
}
