package org.dcdd.diagram.store;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.diagram.layer.Diagram;
import org.dcdd.diagram.layer.DiagramImage;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.PairTable;

/**
 * Keeps the zones of all keys in one shared clock difference diagram. It tests the closed zone and stores the reduced
 * one, so that inclusion compares intervals and needs no matrix on the way down.
 */
final class CddStore implements ZoneStore {
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 1 << 20;

    private final Diagram diagram;
    private final Overlap overlap;
    private final LayerChain.Terms terms;
    final Handles handles = new Handles();
    private final List<CddStore> family = new ArrayList<>();
    private final Outcomes outcomes = new Outcomes();
    private final Offers offers;
    private final Additions additions;

    /** The distinct handles and zones whose inclusion is being asked. */
    private final PairTable questions = new PairTable();

    /** For each offer that is in doubt: its index, and its question's number. */
    private final Batch doubts = new Batch();

    private final Batch answers = new Batch();
    private long growthAllowed = MIN_BYTES_BETWEEN_COLLECTIONS;

    CddStore(Diagram diagram, Overlap overlap, LayerChain.Terms terms) {
        this.diagram = diagram;
        this.overlap = overlap;
        this.terms = terms;
        this.offers = new Offers(diagram.dimension());
        this.additions = new Additions(diagram, overlap, handles, outcomes);
        family.add(this);
    }

    @Override
    public Offers offers() {
        return offers;
    }

    @Override
    public boolean isKnownToCover(int key, int zone) {
        int handle = handles.of(key);
        return handle != Handles.EMPTY && outcomes.get(handle, offers.pool().name(zone)) == handle;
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
        if (handle == Handles.EMPTY) {
            return;
        }
        long name = offers.pool().name(offers.zoneNumber(index));
        // Another outcome is no proof of the opposite: an overlapping root also grows by a zone that it covers.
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

    /** An estimate for the whole diagram, on which its other users are taken to do as much as this one. */
    private long growth() {
        long growth = 0;
        for (int at = 0; at < family.size(); at++) {
            growth += terms.users() * family.get(at).diagram.growth()
                    + family.get(at).handles.pairBytes();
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
        family.forEach(store -> store.outcomes.clear());
        growthAllowed = growth() + Math.max(bytes + handleBytes(), MIN_BYTES_BETWEEN_COLLECTIONS);
        return bytes;
    }

    @Override
    public StoreImage image() {
        return new CddImage(this, handles, new DiagramImage(diagram), terms.leads());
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
        long bytes = 0;
        for (int at = 0; at < family.size(); at++) {
            bytes += family.get(at).handles.bytes();
        }
        return bytes;
    }

    @Override
    public long workingBytes() {
        long bytes = 0;
        for (int at = 0; at < family.size(); at++) {
            bytes += family.get(at).offers.pool().bytes()
                    + family.get(at).outcomes.bytes();
        }
        return bytes;
    }

    @Override
    public StoreUsage collect() {
        long bytes = collectGarbage();
        return terms.leads()
                ? new StoreUsage(bytes, handleBytes(), diagram.usage())
                : new StoreUsage(0, handleBytes(), List.of());
    }
}
