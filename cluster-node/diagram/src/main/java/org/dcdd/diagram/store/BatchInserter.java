package org.dcdd.diagram.store;

import java.util.BitSet;
import org.dcdd.diagram.layer.NodeRef;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.diagram.layer.ZoneDiagram.Union;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Adds the zones of an {@link InsertBatch} to a {@link CddStore}. Each union of a key needs the result of the one
 * before, so unions go in waves, one per key. Keys with the same handle and the same single zone share a union.
 */
final class BatchInserter {
    /** The most zones in a union without a budget, whose time can be exponential in their number. */
    private static final int MAX_ZONES_PER_STRICT_UNION = 4;

    private static final int NONE = -1;

    private final ZoneDiagram diagram;
    private final Overlap overlap;
    private final RootHandles handles;
    private final UnionCache cache;
    private final int zonesPerUnion;

    // The batch entries that are still to be added, as one linked list for each key.
    private final PairTable keys = new PairTable();
    private final WordBuffer firstOfKey = new WordBuffer();
    private final WordBuffer nextOfEntry = new WordBuffer();
    private final BitSet gaveUp = new BitSet();

    /** For each key with a union in this wave: its number in {@link #keys}, and the union's in {@link #unions}. */
    private final WordBuffer wave = new WordBuffer();

    /** Pairs a handle with the id of a single zone or, for an unshared union, the complement of the key's number. */
    private final PairTable unions = new PairTable();

    private final WordBuffer results = new WordBuffer();

    BatchInserter(ZoneDiagram diagram, Overlap overlap, RootHandles handles, UnionCache cache) {
        this.diagram = diagram;
        this.overlap = overlap;
        this.handles = handles;
        this.cache = cache;
        this.zonesPerUnion = overlap == Overlap.NEVER ? MAX_ZONES_PER_STRICT_UNION : ZoneDiagram.MAX_ZONES_PER_UNION;
    }

    void addAll(InsertBatch batch) {
        linkByKey(batch);
        while (wave.size() > 0) {
            unions.clear();
            results.clear();
            for (int at = 0; at < wave.size(); at += 2) {
                wave.setInt(at + 1, askUnion(wave.intAt(at), batch));
            }
            diagram.finish();
            int unfinished = 0;
            for (int at = 0; at < wave.size(); at += 2) {
                int number = wave.intAt(at);
                takeUnion(number, wave.intAt(at + 1), batch);
                if (firstOfKey.intAt(number) != NONE) {
                    wave.setInt(unfinished, number);
                    unfinished += 2;
                }
            }
            wave.truncate(unfinished);
        }
    }

    /** Links the batch's entries by key. An entry whose result is cached takes effect at once instead. */
    private void linkByKey(InsertBatch batch) {
        keys.clear();
        firstOfKey.clear();
        nextOfEntry.clear();
        gaveUp.clear();
        wave.clear();
        for (int index = 0; index < batch.size(); index++) {
            nextOfEntry.writeInt(
                    batch.isActive(index) && !addFromCache(batch, index) ? prepend(batch.key(index), index) : NONE);
        }
    }

    private boolean addFromCache(InsertBatch batch, int index) {
        int result = cache.get(handles.of(batch.key(index)), zoneIdOf(batch, index));
        if (result != UnionCache.UNKNOWN) {
            handles.set(batch.key(index), result);
        }
        return result != UnionCache.UNKNOWN;
    }

    /** Puts an entry at the head of its key's list, and returns the previous head. */
    private int prepend(int key, int entry) {
        int number = keys.intern(key, 0);
        if (number == firstOfKey.size()) {
            firstOfKey.writeInt(NONE);
            wave.writeInt(number);
            wave.writeInt(NONE);
        }
        int next = firstOfKey.intAt(number);
        firstOfKey.setInt(number, entry);
        return next;
    }

    private static long zoneIdOf(InsertBatch batch, int index) {
        return batch.pool().id(batch.zoneNumber(index));
    }

    private int askUnion(int number, InsertBatch batch) {
        int handle = handles.of((int) keys.first(number));
        int entry = firstOfKey.intAt(number);
        int next = unions.size();
        // A handle's complement stands for its overlapping root.
        int union = unions.intern(
                overlaps(number, handle) ? ~handle : handle,
                nextOfEntry.intAt(entry) == NONE ? zoneIdOf(batch, entry) : ~number);
        if (union < next) {
            return union;
        }
        for (int count = 0; count < zonesPerUnion && entry != NONE; count++) {
            diagram.queueForUnion(batch.zone(entry));
            entry = nextOfEntry.intAt(entry);
        }
        if (overlaps(number, handle)) {
            diagram.askUnion(handles.overlappingRoot(handle), Union.OVERLAPPING);
        } else {
            diagram.askUnion(handles.strictRoot(handle), overlap == Overlap.NEVER ? Union.STRICT : Union.BUDGETED);
        }
        return union;
    }

    /** Applies a union's result to a key. If the union gave up, its entries stay for the next wave. */
    private void takeUnion(int number, int union, InsertBatch batch) {
        int key = (int) keys.first(number);
        int handle = handles.of(key);
        if (union == results.size()) {
            results.writeInt(resultOf(diagram.takeUnion(), number, handle));
        }
        int result = results.intAt(union);
        if (result == NONE) {
            gaveUp.set(number);
            return;
        }
        handles.set(key, result);
        if (unions.second(union) > 0) {
            cache.put(handle, unions.second(union), result);
        }
        for (int count = 0; count < zonesPerUnion && firstOfKey.intAt(number) != NONE; count++) {
            cache.put(result, zoneIdOf(batch, firstOfKey.intAt(number)), result);
            firstOfKey.setInt(number, nextOfEntry.intAt(firstOfKey.intAt(number)));
        }
    }

    private int resultOf(long root, int number, int handle) {
        if (root == ZoneDiagram.GAVE_UP) {
            return NONE;
        }
        return overlaps(number, handle)
                ? handles.withRoots(handles.strictRoot(handle), root)
                : handles.withRoots(root, NodeRef.FALSE);
    }

    private boolean overlaps(int number, int handle) {
        return gaveUp.get(number) || handles.overlappingRoot(handle) != NodeRef.FALSE;
    }
}
