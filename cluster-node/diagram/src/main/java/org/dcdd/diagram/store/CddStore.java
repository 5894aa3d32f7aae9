package org.dcdd.diagram.store;

import static org.dcdd.diagram.store.StoreUsage.sum;

import java.util.List;
import org.dcdd.diagram.layer.DiagramSnapshot;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.ParallelLoop;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Stores the zones of all keys in one shared clock difference diagram. It tests the closed DBM but stores the minimal
 * constraints, so an inclusion test only compares intervals and needs no matrix on the way down.
 */
final class CddStore extends CachingStore<CddStore> {

    private final ZoneDiagram diagram;
    private final Overlap overlap;
    private final LayerChain.ChainSharing sharing;
    final RootHandles handles = new RootHandles();
    private final BatchInserter inserter;

    /** The distinct pairs of a handle and a zone id whose inclusion the diagram is testing. */
    private final PairTable tests = new PairTable();

    /** For each batch entry that awaits a test: its index, and the number of the test. */
    private final WordBuffer undecided = new WordBuffer();

    private final WordBuffer answers = new WordBuffer();
    private ParallelLoop threads = ParallelLoop.SEQUENTIAL;
    private long growthAllowed = MIN_BYTES_BETWEEN_COLLECTIONS;

    CddStore(ZoneDiagram diagram, Overlap overlap, LayerChain.ChainSharing sharing) {
        super(diagram.dimension());
        this.diagram = diagram;
        this.overlap = overlap;
        this.sharing = sharing;
        this.inserter = new BatchInserter(diagram, overlap, handles, cache);
        siblings.add(this);
    }

    @Override
    int handleOf(int key) {
        return handles.of(key);
    }

    @Override
    public void discardCovered() {
        tests.clear();
        undecided.clear();
        answers.clear();
        for (int index = 0; index < batch.size(); index++) {
            if (batch.isActive(index)) {
                askInclusion(index);
            }
        }
        diagram.finish();
        for (int test = 0; test < tests.size(); test++) {
            boolean covered = diagram.takeInclusion();
            answers.writeBoolean(covered);
            if (covered) {
                int handle = (int) tests.first(test);
                cache.put(handle, tests.second(test), handle);
            }
        }
        while (undecided.hasRemaining()) {
            int index = undecided.readInt();
            if (answers.intAt(undecided.readInt()) != 0) {
                batch.discard(index);
            }
        }
    }

    private void askInclusion(int index) {
        int handle = handles.of(batch.key(index));
        if (handle == RootHandles.EMPTY) {
            return;
        }
        long zoneId = batch.pool().id(batch.zoneNumber(index));
        // Another cached result does not prove the zone new: adding a covered zone can change an overlapping root.
        if (cache.get(handle, zoneId) == handle) {
            batch.discard(index);
        } else {
            int next = tests.size();
            int test = tests.intern(handle, zoneId);
            if (test == next) {
                diagram.askInclusion(handles.strictRoot(handle), handles.overlappingRoot(handle), batch.zone(index));
            }
            undecided.writeInt(index);
            undecided.writeInt(test);
        }
    }

    @Override
    public void addAll() {
        inserter.addAll(batch);
    }

    @Override
    public ZoneStore newSibling() {
        CddStore sibling = new CddStore(diagram.branch(), overlap, sharing);
        siblings.add(sibling);
        return sibling;
    }

    @Override
    public boolean needsCollection() {
        return growth() > growthAllowed;
    }

    /** Estimates the whole diagram's growth, assuming that its other users add as much as this one. */
    private long growth() {
        return sum(siblings, store -> store.sharing.users() * store.diagram.growth() + store.handles.pairBytes());
    }

    @Override
    public void collectOn(ParallelLoop lent) {
        threads = lent;
        diagram.collectOn(lent);
    }

    @Override
    public void collectGarbage() {
        markAndSweep();
        if (sharing.leads()) {
            diagram.balance();
        }
    }

    /** The next collection waits until the store has doubled, which amortises its cost. */
    private long markAndSweep() {
        long bytes = RootHandles.collect(
                siblings.stream().map(store -> store.handles).toList(), diagram, threads);
        siblings.forEach(store -> store.cache.clear());
        growthAllowed = growth() + Math.max(bytes + handleBytes(), MIN_BYTES_BETWEEN_COLLECTIONS);
        return bytes;
    }

    @Override
    public StoreSnapshot snapshot() {
        return new CddSnapshot(this, handles, new DiagramSnapshot(diagram), sharing.leads());
    }

    @Override
    public long localBytes() {
        return handleBytes() + diagram.localBytes();
    }

    private long handleBytes() {
        return sum(siblings, store -> store.handles.bytes());
    }

    @Override
    public long workingBytes() {
        return sum(siblings, store -> store.batch.pool().bytes() + store.cache.bytes());
    }

    @Override
    public StoreUsage collectAndMeasure() {
        long bytes = markAndSweep();
        return sharing.leads()
                ? new StoreUsage(bytes, handleBytes(), diagram.usage())
                : new StoreUsage(0, handleBytes(), List.of());
    }
}
