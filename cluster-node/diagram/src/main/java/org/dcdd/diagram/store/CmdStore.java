package org.dcdd.diagram.store;

import static org.dcdd.diagram.store.StoreUsage.sum;

import java.util.ArrayList;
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
final class CmdStore implements ZoneStore, ZoneLists {
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 1 << 20;

    private final int dimension;
    private final Overlap overlap;
    private final LongConsumer guard;
    private final InsertBatch offers;
    private final UnionCache outcomes = new UnionCache();
    private final List<CmdStore> family = new ArrayList<>();

    /** The handle of each key: its diagram plus one, so that 0 is the empty diagram. */
    private final IntArena handles = new IntArena();

    private MatrixDiagrams diagrams;
    private long bytesAllowed = MIN_BYTES_BETWEEN_COLLECTIONS;

    /** @param guard gets the bytes of a thread's nodes whenever it makes one, and may throw to abort */
    CmdStore(int dimension, Overlap overlap, LongConsumer guard) {
        this.dimension = dimension;
        this.overlap = overlap;
        this.guard = guard;
        offers = new InsertBatch(dimension);
        // Expanding by equal clocks shares nothing by itself. It only prepares for determinisation.
        diagrams = new MatrixDiagrams(
                dimension,
                overlap == Overlap.NEVER ? ExpansionHeuristic.HYBRID : ExpansionHeuristic.EQUAL_VALUES,
                guard);
        family.add(this);
    }

    @Override
    public InsertBatch offers() {
        return offers;
    }

    private int handleOf(int key) {
        return key < handles.size() ? handles.get(key) : 0;
    }

    private void setHandle(int key, int handle) {
        handles.allocate(Math.max(0, key + 1L - handles.size()));
        handles.set(key, handle);
    }

    @Override
    public boolean isKnownToCover(int key, int zone) {
        int handle = handleOf(key);
        return handle != 0 && outcomes.get(handle, offers.pool().name(zone)) == handle;
    }

    @Override
    public void noteCovered(int key, int zone) {
        outcomes.put(handleOf(key), offers.pool().name(zone), handleOf(key));
    }

    @Override
    public void withdrawCovered() {
        for (int index = 0; index < offers.size(); index++) {
            int key = offers.key(index);
            if (!offers.stands(index) || handleOf(key) == 0) {
                continue;
            }
            if (isKnownToCover(key, offers.zoneNumber(index)) || includes(handleOf(key) - 1, offers.zone(index))) {
                noteCovered(key, offers.zoneNumber(index));
                offers.withdraw(index);
            }
        }
    }

    private boolean includes(int diagram, Dbm zone) {
        return overlap == Overlap.NEVER ? diagrams.includes(diagram, zone) : diagrams.includesOnOnePath(diagram, zone);
    }

    @Override
    public void addAll() {
        for (int index = 0; index < offers.size(); index++) {
            if (offers.stands(index)) {
                int key = offers.key(index);
                long name = offers.pool().name(offers.zoneNumber(index));
                int handle = handleOf(key);
                int known = outcomes.get(handle, name);
                int result = known == UnionCache.UNKNOWN ? plus(handle, offers.zone(index)) : known;
                outcomes.put(handle, name, result);
                setHandle(key, result);
            }
        }
    }

    private int plus(int handle, Dbm zone) {
        int united = diagrams.add(handle - 1, zone);
        return 1 + (overlap == Overlap.NEVER ? diagrams.determinise(united) : united);
    }

    @Override
    public void put(int key, Dbm zone) {
        setHandle(key, plus(handleOf(key), zone));
    }

    @Override
    public int forEachZone(int key, Consumer<Constraints> viewer) {
        int[] count = {0};
        diagrams.forEachZone(handleOf(key) - 1, zone -> {
            viewer.accept(MinimalConstraints.of(zone));
            count[0]++;
        });
        return count[0];
    }

    @Override
    public StoreSnapshot image() {
        return new ZoneListSnapshot(this, new ZoneCodec(dimension));
    }

    @Override
    public ZoneStore newSibling() {
        CmdStore sibling = new CmdStore(dimension, overlap, guard);
        family.add(sibling);
        return sibling;
    }

    @Override
    public boolean wantsTidying() {
        return sum(family, store -> store.diagrams.bytes()) > bytesAllowed;
    }

    /** The next collection waits until the store has doubled, which amortises its cost. */
    @Override
    public void tidy() {
        family.forEach(CmdStore::collectOwn);
        bytesAllowed =
                sum(family, store -> store.diagrams.bytes()) + Math.max(localBytes(), MIN_BYTES_BETWEEN_COLLECTIONS);
    }

    private void collectOwn() {
        diagrams = diagrams.collect(copier -> {
            for (int key = 0; key < handles.size(); key++) {
                handles.set(key, 1 + copier.applyAsInt(handles.get(key) - 1));
            }
        });
        outcomes.clear();
    }

    @Override
    public void limitCaches(long bytesEach) {
        for (CmdStore store : family) {
            store.outcomes.limit(bytesEach);
            store.offers.pool().limitRecent(bytesEach);
        }
    }

    @Override
    public long localBytes() {
        return sum(family, store -> store.diagrams.bytes() + store.handles.bytes());
    }

    @Override
    public long workingBytes() {
        return sum(family, store -> store.offers.pool().bytes() + store.outcomes.bytes() + store.diagrams.cacheBytes());
    }

    @Override
    public StoreUsage collect() {
        tidy();
        long bytes = sum(family, store -> store.diagrams.bytes());
        long nodes = sum(family, store -> store.diagrams.nodeCount());
        LayerUsage layer = new LayerUsage(new TypeRange(0, 0), nodes, bytes, List.of());
        return new StoreUsage(bytes, sum(family, store -> store.handles.bytes()), List.of(layer));
    }
}
