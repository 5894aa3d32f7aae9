package org.dcdd.checker.search;

import org.agrona.collections.IntArrayList;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.store.Offers;
import org.dcdd.zone.Dbm;

/**
 * The successors of one round that the store has yet to judge. None makes another at its state needless.
 *
 * <p>A candidate may displace another candidate, but not yet a waiting zone: the store may call it covered on account of
 * that very zone, and then neither would be expanded.
 */
final class Candidates {
    private static final int NONE = -1;
    private static final int RANK = 2;
    private static final int NEXT_AT_STATE = 3;
    private static final int ENTRY_WORDS = 4;

    final Offers offers = new Offers();

    private final Batch entries = new Batch();
    private final PairTable states = new PairTable();
    private final IntArrayList firstAtState = new IntArrayList();

    void clear() {
        offers.clear();
        entries.clear();
        states.clear();
        firstAtState.clear();
    }

    /** The list of the candidates at a state. */
    int listOf(int state) {
        int list = states.intern(state, 0);
        if (list == firstAtState.size()) {
            firstAtState.addInt(NONE);
        }
        return list;
    }

    boolean isEmpty(int list) {
        return firstAtState.getInt(list) == NONE;
    }

    /** Withdraws the candidates that the zone makes needless, and tells whether it is needed itself. */
    boolean makeRoomFor(int list, Dbm zone, Widener atState) {
        int previous = NONE;
        for (int offer = firstAtState.getInt(list); offer != NONE; offer = next(offer)) {
            if (atState.subsumes(offers.zone(offer), zone)) {
                return false;
            }
            if (!atState.subsumes(zone, offers.zone(offer))) {
                previous = offer;
                continue;
            }
            offers.withdraw(offer);
            if (previous == NONE) {
                firstAtState.setInt(list, next(offer));
            } else {
                entries.setInt(ENTRY_WORDS * previous + NEXT_AT_STATE, next(offer));
            }
        }
        return true;
    }

    void add(int list, Dbm zone, long parent, int rank) {
        entries.writeLong(parent);
        entries.writeInt(rank);
        entries.writeInt(firstAtState.setInt(list, offers.size()));
        offers.offer((int) states.first(list), zone);
    }

    long parent(int offer) {
        return entries.longAt(ENTRY_WORDS * offer);
    }

    int rank(int offer) {
        return entries.intAt(ENTRY_WORDS * offer + RANK);
    }

    private int next(int offer) {
        return entries.intAt(ENTRY_WORDS * offer + NEXT_AT_STATE);
    }
}
