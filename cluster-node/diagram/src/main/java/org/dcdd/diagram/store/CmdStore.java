package org.dcdd.diagram.store;

import static org.dcdd.diagram.store.StoreUsage.sum;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.dcdd.diagram.cmd.ExpansionHeuristic;
import org.dcdd.diagram.cmd.MatrixDiagrams;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;

/**
 * Stores a clock matrix diagram for each key. The keys of one thread share that thread's unique table. With
 * {@link Overlap#NEVER}, each diagram is determinised after each union.
 */
final class CmdStore extends CachingStore<CmdStore> implements ZoneListSnapshot.ZoneLists {

    private final int dimension;
    private final Overlap overlap;
    private final LongConsumer memoryCheck;

    /** The handle of each key: its diagram plus one, so that 0 is the empty diagram. */
    private final IntArena handles = new IntArena();

    private MatrixDiagrams diagrams;
    private long bytesAllowed = MIN_BYTES_BETWEEN_COLLECTIONS;

    /** @param memoryCheck gets the bytes of a thread's nodes whenever it makes one, and may throw to abort */
    CmdStore(int dimension, Overlap overlap, LongConsumer memoryCheck) {
        super(dimension);
        this.dimension = dimension;
        this.overlap = overlap;
        this.memoryCheck = memoryCheck;
        // Expanding by equal clocks shares nothing by itself. It only prepares for determinisation.
        ExpansionHeuristic heuristic =
                overlap == Overlap.NEVER ? ExpansionHeuristic.HYBRID : ExpansionHeuristic.EQUAL_VALUES;
        diagrams = new MatrixDiagrams(dimension, heuristic, memoryCheck);
        siblings.add(this);
    }

    @Override
    int handleOf(int key) {
        return key < handles.size() ? handles.get(key) : 0;
    }

    private void setHandle(int key, int handle) {
        handles.allocate(Math.max(0, key + 1L - handles.size()));
        handles.set(key, handle);
    }

    @Override
    public void discardCovered() {
        for (int index = 0; index < batch.size(); index++) {
            int key = batch.key(index);
            if (!batch.isActive(index) || handleOf(key) == 0) {
                continue;
            }
            if (isKnownToCover(key, batch.zoneNumber(index)) || includes(handleOf(key) - 1, batch.zone(index))) {
                noteCovered(key, batch.zoneNumber(index));
                batch.discard(index);
            }
        }
    }

    private boolean includes(int diagram, Dbm zone) {
        return overlap == Overlap.NEVER ? diagrams.includes(diagram, zone) : diagrams.includesOnOnePath(diagram, zone);
    }

    @Override
    public void addAll() {
        for (int index = 0; index < batch.size(); index++) {
            if (batch.isActive(index)) {
                int key = batch.key(index);
                long zoneId = batch.pool().id(batch.zoneNumber(index));
                int handle = handleOf(key);
                int known = cache.get(handle, zoneId);
                int result = known == UnionCache.UNKNOWN ? handleOfUnion(handle, batch.zone(index)) : known;
                cache.put(handle, zoneId, result);
                setHandle(key, result);
            }
        }
    }

    private int handleOfUnion(int handle, Dbm zone) {
        int united = diagrams.add(handle - 1, zone);
        return 1 + (overlap == Overlap.NEVER ? diagrams.determinise(united) : united);
    }

    @Override
    public void put(int key, Dbm zone) {
        setHandle(key, handleOfUnion(handleOf(key), zone));
    }

    @Override
    public int forEachZone(int key, Consumer<Constraints> consumer) {
        int[] count = {0};
        diagrams.forEachZone(handleOf(key) - 1, zone -> {
            consumer.accept(MinimalConstraints.of(zone));
            count[0]++;
        });
        return count[0];
    }

    @Override
    public StoreSnapshot snapshot() {
        return new ZoneListSnapshot(this, new ZoneCodec(dimension));
    }

    @Override
    public ZoneStore newSibling() {
        CmdStore sibling = new CmdStore(dimension, overlap, memoryCheck);
        siblings.add(sibling);
        return sibling;
    }

    @Override
    public boolean needsCollection() {
        return sum(siblings, store -> store.diagrams.bytes()) > bytesAllowed;
    }

    /** The next collection waits until the store has doubled, which amortises its cost. */
    @Override
    public void collectGarbage() {
        siblings.forEach(CmdStore::collectOwn);
        bytesAllowed =
                sum(siblings, store -> store.diagrams.bytes()) + Math.max(localBytes(), MIN_BYTES_BETWEEN_COLLECTIONS);
    }

    private void collectOwn() {
        diagrams = diagrams.collect(copier -> {
            for (int key = 0; key < handles.size(); key++) {
                handles.set(key, 1 + copier.applyAsInt(handles.get(key) - 1));
            }
        });
        cache.clear();
    }

    @Override
    public long localBytes() {
        return sum(siblings, store -> store.diagrams.bytes() + store.handles.bytes());
    }

    @Override
    public long workingBytes() {
        return sum(siblings, store -> store.batch.pool().bytes() + store.cache.bytes() + store.diagrams.cacheBytes());
    }

    @Override
    public StoreUsage collectAndMeasure() {
        collectGarbage();
        long bytes = sum(siblings, store -> store.diagrams.bytes());
        long nodes = sum(siblings, store -> store.diagrams.nodeCount());
        LayerUsage layer = new LayerUsage(new TypeRange(0, 0), nodes, bytes, List.of());
        return new StoreUsage(bytes, sum(siblings, store -> store.handles.bytes()), List.of(layer));
    }
}
