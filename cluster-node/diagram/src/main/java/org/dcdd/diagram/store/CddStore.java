package org.dcdd.diagram.store;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.layer.Diagram;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.Ref;
import org.dcdd.diagram.memory.PairTable;

/**
 * Keeps the zones of all keys in one shared clock difference diagram. It tests the closed zone and stores the reduced
 * one, so that inclusion compares intervals and needs no matrix on the way down.
 *
 * <p>Updates to one key must not overtake each other. So offers are added in waves, each with one union for a key.
 */
final class CddStore implements ZoneStore {
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 1 << 20;
    /** With no budget to stop it, a union could take time exponential in the number of its zones. */
    private static final int MAX_UNGUARDED_BUNDLE = 4;

    private static final int NONE = -1;

    private final Diagram diagram;
    private final Overlap overlap;
    private final LayerChain.Terms terms;
    private final Handles handles = new Handles();
    private final List<CddStore> family = new ArrayList<>();
    private long growthAllowed = MIN_BYTES_BETWEEN_COLLECTIONS;

    // The offers that are still to be added, as one chain for each key.
    private final PairTable keys = new PairTable();
    private final IntArrayList firstOfKey = new IntArrayList();
    private final IntArrayList nextOfOffer = new IntArrayList();
    /** The numbers, in {@link #keys}, of those that have a union under way. */
    private final IntArrayList wave = new IntArrayList();

    private final BitSet gaveUp = new BitSet();

    CddStore(Diagram diagram, Overlap overlap, LayerChain.Terms terms) {
        this.diagram = diagram;
        this.overlap = overlap;
        this.terms = terms;
        family.add(this);
    }

    @Override
    public void withdrawCovered(Offers offers) {
        for (int index = 0; index < offers.size(); index++) {
            int key = offers.key(index);
            if (offers.stands(index) && !handles.isEmpty(key)) {
                diagram.askInclusion(handles.strictRoot(key), handles.overlappingRoot(key), offers.zone(index));
            }
        }
        diagram.finish();
        for (int index = 0; index < offers.size(); index++) {
            if (offers.stands(index) && !handles.isEmpty(offers.key(index)) && diagram.takeInclusion()) {
                offers.withdraw(index);
            }
        }
    }

    @Override
    public void addAll(Offers offers) {
        chainByKey(offers);
        while (!wave.isEmpty()) {
            for (int at = 0; at < wave.size(); at++) {
                askUnion(wave.getInt(at), offers);
            }
            diagram.finish();
            int unfinished = 0;
            for (int at = 0; at < wave.size(); at++) {
                int number = wave.getInt(at);
                takeUnion(number);
                if (firstOfKey.getInt(number) != NONE) {
                    wave.setInt(unfinished++, number);
                }
            }
            while (wave.size() > unfinished) {
                wave.popInt();
            }
        }
    }

    private void chainByKey(Offers offers) {
        keys.clear();
        firstOfKey.clear();
        nextOfOffer.clear();
        gaveUp.clear();
        for (int index = 0; index < offers.size(); index++) {
            int next = NONE;
            if (offers.stands(index)) {
                int number = keys.intern(offers.key(index), 0);
                if (number == firstOfKey.size()) {
                    firstOfKey.addInt(NONE);
                    wave.addInt(number);
                }
                next = firstOfKey.setInt(number, index);
            }
            nextOfOffer.addInt(next);
        }
    }

    private int bundleSize() {
        return overlap == Overlap.NEVER ? MAX_UNGUARDED_BUNDLE : Diagram.MAX_BUNDLE;
    }

    private void askUnion(int number, Offers offers) {
        int key = (int) keys.first(number);
        int offer = firstOfKey.getInt(number);
        for (int count = 0; count < bundleSize() && offer != NONE; count++) {
            diagram.bundle(offers.zone(offer));
            offer = nextOfOffer.getInt(offer);
        }
        if (overlaps(number)) {
            diagram.askUnion(handles.overlappingRoot(key), Diagram.Union.OVERLAPPING);
        } else {
            diagram.askUnion(
                    handles.strictRoot(key), overlap == Overlap.NEVER ? Diagram.Union.STRICT : Diagram.Union.BUDGETED);
        }
    }

    /** If the union gave up, its offers stay for the next wave. */
    private void takeUnion(int number) {
        int key = (int) keys.first(number);
        long root = diagram.takeUnion();
        if (root == Diagram.GAVE_UP) {
            gaveUp.set(number);
            return;
        }
        if (overlaps(number)) {
            handles.set(key, handles.strictRoot(key), root);
        } else {
            handles.set(key, root, Ref.FALSE);
        }
        for (int count = 0; count < bundleSize() && firstOfKey.getInt(number) != NONE; count++) {
            firstOfKey.setInt(number, nextOfOffer.getInt(firstOfKey.getInt(number)));
        }
    }

    private boolean overlaps(int number) {
        return gaveUp.get(number) || handles.overlappingRoot((int) keys.first(number)) != Ref.FALSE;
    }

    @Override
    public ZoneStore newSibling() {
        CddStore sibling = new CddStore(diagram.branch(), overlap, terms);
        family.add(sibling);
        return sibling;
    }

    @Override
    public boolean wantsTidying() {
        return growth() > growthAllowed;
    }

    /** An estimate for the whole diagram, on which its other users are taken to do as much as this one. */
    private long growth() {
        long growth = 0;
        for (int at = 0; at < family.size(); at++) {
            growth += terms.users() * family.get(at).diagram.growth()
                    + family.get(at).handles.bytes();
        }
        return growth;
    }

    @Override
    public void tidy() {
        collectGarbage();
        if (terms.leads()) {
            diagram.balance();
        }
    }

    /** Waiting for the store to double keeps the cost of collecting proportional to the work between. */
    private long collectGarbage() {
        long bytes = Handles.collect(family.stream().map(store -> store.handles).toList(), diagram);
        growthAllowed = growth() + Math.max(bytes + ownBytes(), MIN_BYTES_BETWEEN_COLLECTIONS);
        return bytes;
    }

    @Override
    public long ownBytes() {
        long bytes = 0;
        for (int at = 0; at < family.size(); at++) {
            bytes += family.get(at).handles.bytes();
        }
        return bytes;
    }

    @Override
    public StoreUsage collect() {
        long bytes = collectGarbage();
        return terms.leads()
                ? new StoreUsage(bytes, ownBytes(), diagram.usage())
                : new StoreUsage(0, ownBytes(), List.of());
    }
}
