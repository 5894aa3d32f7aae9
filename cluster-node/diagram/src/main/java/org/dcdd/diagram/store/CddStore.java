package org.dcdd.diagram.store;

import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.layer.Diagram;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.layer.Ref;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.zone.Dbm;

/**
 * Keeps the zones of all keys in one shared clock difference diagram. It tests the closed zone and stores the reduced
 * one, so that inclusion compares intervals and needs no matrix on the way down.
 *
 * <p>Updates to one key must not overtake each other. So a batch is added in waves, each with at most one zone per key.
 */
final class CddStore implements ZoneStore {
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 4 << 20;

    private final LayerChain chain;
    private final Diagram diagram;
    private final Overlap overlap;
    private final Handles handles = new Handles();
    private long collectAt = MIN_BYTES_BETWEEN_COLLECTIONS;

    // These lists hold indices of offers.
    private final IntArrayList pending = new IntArrayList();
    private final IntArrayList wave = new IntArrayList();
    private final PairTable keysInWave = new PairTable();

    CddStore(int dimension, Overlap overlap, LayerChain chain) {
        this.chain = chain;
        this.diagram = new Diagram(dimension, chain);
        this.overlap = overlap;
    }

    @Override
    public void addAll(Offers offers) {
        pending.clear();
        for (int index = 0; index < offers.size(); index++) {
            pending.addInt(index);
        }
        dropCovered(offers, pending);
        for (boolean first = true; !pending.isEmpty(); first = false) {
            takeWave(offers);
            if (!first) {
                dropCovered(offers, wave);
            }
            uniteWave(offers, false);
            uniteWave(offers, true);
        }
        if (bytes() > collectAt) {
            collectGarbage();
        }
    }

    @Override
    public boolean covers(int key, Dbm zone) {
        if (handles.isEmpty(key)) {
            return false;
        }
        diagram.askInclusion(handles.strictRoot(key), handles.overlappingRoot(key), zone);
        diagram.run(Operation.INCLUDE);
        return diagram.takeInclusion();
    }

    private void dropCovered(Offers offers, IntArrayList indices) {
        for (int at = 0; at < indices.size(); at++) {
            int index = indices.getInt(at);
            int key = offers.key(index);
            if (!handles.isEmpty(key)) {
                diagram.askInclusion(handles.strictRoot(key), handles.overlappingRoot(key), offers.zone(index));
            }
        }
        diagram.run(Operation.INCLUDE);
        int kept = 0;
        for (int at = 0; at < indices.size(); at++) {
            int index = indices.getInt(at);
            if (handles.isEmpty(offers.key(index)) || !diagram.takeInclusion()) {
                indices.setInt(kept++, index);
            }
        }
        truncate(indices, kept);
    }

    /** Moves the first pending offer of each key into the wave. */
    private void takeWave(Offers offers) {
        keysInWave.clear();
        int kept = 0;
        for (int at = 0; at < pending.size(); at++) {
            int index = pending.getInt(at);
            if (keysInWave.intern(offers.key(index), 0) == wave.size()) {
                wave.addInt(index);
            } else {
                pending.setInt(kept++, index);
            }
        }
        truncate(pending, kept);
    }

    /** Adds the wave's zones, and leaves in it those whose strict union gave up. */
    private void uniteWave(Offers offers, boolean afterGivingUp) {
        for (int at = 0; at < wave.size(); at++) {
            int key = offers.key(wave.getInt(at));
            Dbm zone = offers.zone(wave.getInt(at));
            if (afterGivingUp || overlaps(key)) {
                diagram.askUnion(handles.overlappingRoot(key), zone, Diagram.Union.OVERLAPPING);
            } else {
                diagram.askUnion(
                        handles.strictRoot(key),
                        zone,
                        overlap == Overlap.NEVER ? Diagram.Union.STRICT : Diagram.Union.BUDGETED);
            }
        }
        diagram.run(Operation.UNION);
        int kept = 0;
        for (int at = 0; at < wave.size(); at++) {
            int index = wave.getInt(at);
            int key = offers.key(index);
            long root = diagram.takeUnion();
            if (root == Diagram.GAVE_UP) {
                wave.setInt(kept++, index);
            } else if (afterGivingUp || overlaps(key)) {
                handles.set(key, handles.strictRoot(key), root);
            } else {
                handles.set(key, root, Ref.FALSE);
            }
            offers.markAdded(index);
        }
        truncate(wave, kept);
    }

    private boolean overlaps(int key) {
        return handles.overlappingRoot(key) != Ref.FALSE;
    }

    private static void truncate(IntArrayList list, int size) {
        while (list.size() > size) {
            list.popInt();
        }
    }

    private long bytes() {
        return diagram.bytes() + handles.bytes();
    }

    /** Waiting for the store to double keeps the cost of collecting proportional to the work between. */
    private void collectGarbage() {
        handles.collect(diagram);
        collectAt = bytes() + Math.max(bytes(), MIN_BYTES_BETWEEN_COLLECTIONS);
    }

    @Override
    public int preferredBatchSize() {
        return chain.preferredBatchSize();
    }

    @Override
    public StoreUsage collect() {
        collectGarbage();
        return new StoreUsage(diagram.bytes(), handles.bytes(), chain.usage());
    }

    @Override
    public void close() {
        chain.close();
    }
}
