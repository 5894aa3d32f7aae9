package org.dcdd.diagram.store;

import static org.dcdd.diagram.store.StoreUsage.sum;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.diagram.layer.DiagramSnapshot;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Stores the zones of all keys in one shared clock difference diagram. It tests the closed DBM but stores the minimal
 * constraints, so an inclusion test only compares intervals and needs no matrix on the way down.
 */
final class CddStore implements ZoneStore {
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 1 << 20;

    private final ZoneDiagram diagram;
    private final Overlap overlap;
    private final LayerChain.ChainSharing terms;
    final RootHandles handles = new RootHandles();
    private final List<CddStore> family = new ArrayList<>();
    private final UnionCache outcomes = new UnionCache();
    private final InsertBatch offers;
    private final BatchInserter additions;

    /** The distinct pairs of a handle and a zone id whose inclusion the diagram is testing. */
    private final PairTable questions = new PairTable();

    /** For each batch entry that awaits a test: its index, and the number of the test. */
    private final WordBuffer doubts = new WordBuffer();

    private final WordBuffer answers = new WordBuffer();
    private long growthAllowed = MIN_BYTES_BETWEEN_COLLECTIONS;

    CddStore(ZoneDiagram diagram, Overlap overlap, LayerChain.ChainSharing terms) {
        this.diagram = diagram;
        this.overlap = overlap;
        this.terms = terms;
        this.offers = new InsertBatch(diagram.dimension());
        this.additions = new BatchInserter(diagram, overlap, handles, outcomes);
        family.add(this);
    }

    @Override
    public InsertBatch offers() {
        return offers;
    }

    @Override
    public boolean isKnownToCover(int key, int zone) {
        int handle = handles.of(key);
        return handle != RootHandles.EMPTY && outcomes.get(handle, offers.pool().name(zone)) == handle;
    }

    @Override
    public void noteCovered(int key, int zone) {
        outcomes.put(handles.of(key), offers.pool().name(zone), handles.of(key));
    }

    @Override
    public void withdrawCovered() {
        questions.clear();
        doubts.clear();
        answers.clear();
        for (int index = 0; index < offers.size(); index++) {
            if (offers.stands(index)) {
                ask(index);
            }
        }
        diagram.finish();
        for (int question = 0; question < questions.size(); question++) {
            boolean covered = diagram.takeInclusion();
            answers.writeBoolean(covered);
            if (covered) {
                int handle = (int) questions.first(question);
                outcomes.put(handle, questions.second(question), handle);
            }
        }
        while (doubts.hasRemaining()) {
            int index = doubts.readInt();
            if (answers.intAt(doubts.readInt()) != 0) {
                offers.withdraw(index);
            }
        }
    }

    private void ask(int index) {
        int handle = handles.of(offers.key(index));
        if (handle == RootHandles.EMPTY) {
            return;
        }
        long name = offers.pool().name(offers.zoneNumber(index));
        // Another cached result does not prove the zone new: adding a covered zone can change an overlapping root.
        if (outcomes.get(handle, name) == handle) {
            offers.withdraw(index);
        } else {
            int fresh = questions.size();
            int question = questions.intern(handle, name);
            if (question == fresh) {
                diagram.askInclusion(handles.strictRoot(handle), handles.overlappingRoot(handle), offers.zone(index));
            }
            doubts.writeInt(index);
            doubts.writeInt(question);
        }
    }

    @Override
    public void addAll() {
        additions.addAll(offers);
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

    /** Estimates the whole diagram's growth, assuming that its other users add as much as this one. */
    private long growth() {
        return sum(family, store -> store.terms.users() * store.diagram.growth() + store.handles.pairBytes());
    }

    @Override
    public void tidy() {
        collectGarbage();
        if (terms.leads()) {
            diagram.balance();
        }
    }

    /** The next collection waits until the store has doubled, which amortises its cost. */
    private long collectGarbage() {
        long bytes =
                RootHandles.collect(family.stream().map(store -> store.handles).toList(), diagram);
        family.forEach(store -> store.outcomes.clear());
        growthAllowed = growth() + Math.max(bytes + handleBytes(), MIN_BYTES_BETWEEN_COLLECTIONS);
        return bytes;
    }

    @Override
    public StoreSnapshot image() {
        return new CddSnapshot(this, handles, new DiagramSnapshot(diagram), terms.leads());
    }

    @Override
    public void limitCaches(long bytesEach) {
        for (CddStore store : family) {
            store.outcomes.limit(bytesEach);
            store.offers.pool().limitRecent(bytesEach);
        }
    }

    @Override
    public long localBytes() {
        return handleBytes() + diagram.localBytes();
    }

    private long handleBytes() {
        return sum(family, store -> store.handles.bytes());
    }

    @Override
    public long workingBytes() {
        return sum(family, store -> store.offers.pool().bytes() + store.outcomes.bytes());
    }

    @Override
    public StoreUsage collect() {
        long bytes = collectGarbage();
        return terms.leads()
                ? new StoreUsage(bytes, handleBytes(), diagram.usage())
                : new StoreUsage(0, handleBytes(), List.of());
    }
}
