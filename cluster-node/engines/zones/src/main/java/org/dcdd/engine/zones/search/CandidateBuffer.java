package org.dcdd.engine.zones.search;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.InsertBatch;
import org.dcdd.diagram.store.ZonePool;
import org.jspecify.annotations.Nullable;

/**
 * Collects one round's successors until the store tests them for inclusion. No candidate subsumes another.
 *
 * <p>A candidate may displace another candidate, but not yet a waiting zone: the store may find the candidate covered
 * because of that very zone, and then neither would be expanded.
 */
final class CandidateBuffer {
    private static final int PARENT = 0;
    private static final int RANK = 2;

    private final InsertBatch batch;
    private final SubsumptionIndex index;

    /** The entries in order of arrival. After {@link #fillBatch}, the entry for each position of the batch. */
    private final WordBuffer order = new WordBuffer();

    CandidateBuffer(InsertBatch batch, int dimension, @Nullable ZonePool localZones) {
        this.batch = batch;
        this.index = new SubsumptionIndex(batch.pool(), dimension, RANK + 1, localZones);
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

    /** Returns the batch, filled with the candidates that have not been displaced. */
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

    int localZone(int position) {
        return index.localZoneOf(order.intAt(position));
    }

    int rank(int position) {
        return index.payload(order.intAt(position), RANK);
    }

    /** Call after {@link #fillBatch}. Frees the newest entries first, because they head their hash chains. */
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
