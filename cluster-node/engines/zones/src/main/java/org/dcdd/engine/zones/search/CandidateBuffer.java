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

    private final InsertBatch offers;
    private final SubsumptionIndex rivals;

    /** The entries in the order of their coming and, once they are offered, that of the offers. */
    private final WordBuffer order = new WordBuffer();

    CandidateBuffer(InsertBatch offers, int dimension) {
        this.offers = offers;
        this.rivals = new SubsumptionIndex(offers.pool(), dimension, RANK + 1);
    }

    void addUnlessCovered(CandidateZone contender, long parent, int rank) {
        if (rivals.cover(contender) != SubsumptionIndex.Cover.NONE) {
            return;
        }
        rivals.dropCoveredBy(contender);
        int entry = rivals.add(contender);
        rivals.setLongNote(entry, PARENT, parent);
        rivals.setNote(entry, RANK, rank);
        order.writeInt(entry);
    }

    /** Those that have not been displaced. */
    InsertBatch offer() {
        for (int at = 0; at < order.size(); at++) {
            int entry = order.intAt(at);
            if (rivals.zoneOf(entry) == SubsumptionIndex.NONE) {
                rivals.free(entry);
            } else {
                order.setInt(offers.size(), entry);
                offers.add(rivals.stateOf(entry), rivals.zoneOf(entry));
            }
        }
        return offers;
    }

    long parent(int offer) {
        return rivals.longNote(order.intAt(offer), PARENT);
    }

    int rank(int offer) {
        return rivals.note(order.intAt(offer), RANK);
    }

    /** After {@link #offer}. The newest go first, because they lie at the front of their chains. */
    void clear() {
        for (int offer = offers.size() - 1; offer >= 0; offer--) {
            rivals.free(order.intAt(offer));
        }
        offers.clear();
        order.clear();
    }

    long bytes() {
        return rivals.bytes();
    }
}
