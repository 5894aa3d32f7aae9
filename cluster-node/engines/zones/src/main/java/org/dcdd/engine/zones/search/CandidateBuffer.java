package org.dcdd.engine.zones.search;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.InsertBatch;

/**
 * The successors of one round that the store has yet to judge. None makes another at its state needless.
 *
 * <p>A candidate may displace another candidate, but not yet a waiting zone: the store may call it covered on account of
 * that very zone, and then neither would be expanded.
 */
final class CandidateBuffer {
    private static final int PARENT = 0;
    private static final int RANK = 2;

    private final InsertBatch batch;
    private final SubsumptionIndex index;

    /** The entries in the order of their coming and, once they are offered, that of the offers. */
    private final WordBuffer order = new WordBuffer();

    CandidateBuffer(InsertBatch batch, int dimension) {
        this.batch = batch;
        this.index = new SubsumptionIndex(batch.pool(), dimension, RANK + 1);
    }

    void addUnlessCovered(CandidateZone candidate, long parent, int rank) {
        if (index.cover(candidate) != SubsumptionIndex.Cover.NONE) {
            return;
        }
        index.dropCoveredBy(candidate);
        int entry = index.add(candidate);
        index.setLongPayload(entry, PARENT, parent);
        index.setPayload(entry, RANK, rank);
        order.writeInt(entry);
    }

    /** Those that have not been displaced. */
    InsertBatch fillBatch() {
        for (int at = 0; at < order.size(); at++) {
            int entry = order.intAt(at);
            if (index.zoneOf(entry) == SubsumptionIndex.NONE) {
                index.free(entry);
            } else {
                order.setInt(batch.size(), entry);
                batch.add(index.stateOf(entry), index.zoneOf(entry));
            }
        }
        return batch;
    }

    long parent(int position) {
        return index.longPayload(order.intAt(position), PARENT);
    }

    int rank(int position) {
        return index.payload(order.intAt(position), RANK);
    }

    /** After {@link #fillBatch}. The newest go first, because they lie at the front of their chains. */
    void clear() {
        for (int position = batch.size() - 1; position >= 0; position--) {
            index.free(order.intAt(position));
        }
        batch.clear();
        order.clear();
    }

    long bytes() {
        return index.bytes();
    }
}
