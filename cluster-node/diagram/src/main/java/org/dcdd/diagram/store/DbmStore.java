package org.dcdd.diagram.store;

import static org.dcdd.diagram.store.StoreUsage.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.Int2IntHashMap;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;

/**
 * The baseline store: a linked list of zones for each key, with nothing shared. Each zone is kept as its minimal
 * constraints, and is dropped when a later zone includes it. There is no cache.
 *
 * <p>A record is the address of the next record, a count, and two ints per constraint: its clocks and its bound.
 */
final class DbmStore implements ZoneStore, ZoneListSnapshot.ZoneLists {
    /** Ends a list. No record has address 0. */
    private static final int END = 0;

    private static final int HEADER_WORDS = 2;

    private final IntArena firstOfKey = new IntArena();
    private final IntArena records = new IntArena();
    private final Int2IntHashMap firstFreeOfCount = new Int2IntHashMap(END);
    private final MinimalConstraints minimizer;
    private final Constraints constraints = new Constraints();
    private final Dbm stored;
    private final InsertBatch batch;
    private final List<DbmStore> siblings = new ArrayList<>();
    private long freeWords;

    DbmStore(int dimension) {
        minimizer = new MinimalConstraints(dimension);
        stored = Dbm.zero(dimension);
        batch = new InsertBatch(dimension);
        records.allocate(1);
        siblings.add(this);
    }

    @Override
    public InsertBatch batch() {
        return batch;
    }

    @Override
    public void discardCovered() {
        for (int index = 0; index < batch.size(); index++) {
            if (batch.isActive(index) && covers(batch.key(index), batch.zone(index))) {
                batch.discard(index);
            }
        }
    }

    @Override
    public void addAll() {
        for (int index = 0; index < batch.size(); index++) {
            int key = batch.key(index);
            if (batch.isActive(index)) {

                Dbm zone = batch.zone(index);
                dropIncluded(key, zone);
                put(key, zone);
            }
        }
    }

    private boolean covers(int key, Dbm zone) {
        for (int record = firstOf(key); record != END; record = records.get(record)) {
            if (allBounds(record, zone, 1)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether each bound of the record is at least (sign 1) or at most (sign -1) the zone's bound. */
    private boolean allBounds(long record, Dbm zone, int sign) {
        long end = end(record);
        for (long at = record + HEADER_WORDS; at < end; at += 2) {
            int clocks = records.get(at);
            if (sign * Integer.compare(records.get(at + 1), zone.bound(left(clocks), right(clocks))) < 0) {
                return false;
            }
        }
        return true;
    }

    private void dropIncluded(int key, Dbm zone) {
        int previous = END;
        int record = firstOf(key);
        while (record != END) {
            int next = records.get(record);
            // Minimal constraints are tight, so comparing them alone rules most records out without a closure.
            if (!allBounds(record, zone, -1) || !zone.includes(toDbm(record))) {
                previous = record;
            } else {
                if (previous == END) {
                    firstOfKey.set(key, next);
                } else {
                    records.set(previous, next);
                }
                records.set(record, firstFreeOfCount.put(records.get(record + 1L), record));
                freeWords += end(record) - record;
            }
            record = next;
        }
    }

    private int firstOf(int key) {
        return key < firstOfKey.size() ? firstOfKey.get(key) : END;
    }

    private Dbm toDbm(long record) {
        stored.set(constraintsOf(record));
        return stored;
    }

    private Constraints constraintsOf(long record) {
        constraints.clear();
        for (long at = record + HEADER_WORDS; at < end(record); at += 2) {
            constraints.add(left(records.get(at)), right(records.get(at)), records.get(at + 1));
        }
        return constraints;
    }

    @Override
    public int forEachZone(int key, Consumer<Constraints> consumer) {
        int count = 0;
        for (int record = firstOf(key); record != END; record = records.get(record), count++) {
            consumer.accept(constraintsOf(record));
        }
        return count;
    }

    @Override
    public void put(int key, Dbm zone) {
        firstOfKey.allocate(Math.max(0, key + 1L - firstOfKey.size()));
        minimizer.find(zone, constraints);
        int record = allocate(constraints.size());
        records.set(record, firstOfKey.get(key));
        records.set(record + 1L, constraints.size());
        for (int index = 0; index < constraints.size(); index++) {
            long at = record + HEADER_WORDS + 2L * index;
            records.set(at, (constraints.left(index) << Short.SIZE) | constraints.right(index));
            records.set(at + 1, constraints.bound(index));
        }
        firstOfKey.set(key, record);
    }

    private int allocate(int count) {
        int words = HEADER_WORDS + 2 * count;
        int record = firstFreeOfCount.get(count);
        if (record == END) {
            return records.allocateWithIntAddress(words);
        }
        if (records.get(record) == END) {
            firstFreeOfCount.remove(count);
        } else {
            firstFreeOfCount.put(count, records.get(record));
        }
        freeWords -= words;
        return record;
    }

    private long end(long record) {
        return record + HEADER_WORDS + 2L * records.get(record + 1);
    }

    private static int left(int clocks) {
        return clocks >>> Short.SIZE;
    }

    private static int right(int clocks) {
        return Short.toUnsignedInt((short) clocks);
    }

    @Override
    public ZoneStore newSibling() {
        DbmStore sibling = new DbmStore(stored.dimension());
        siblings.add(sibling);
        return sibling;
    }

    @Override
    public StoreSnapshot snapshot() {
        return new ZoneListSnapshot(this, new ZoneCodec(stored.dimension()));
    }

    @Override
    public void removeSibling(ZoneStore sibling) {
        siblings.removeIf(sibling::equals);
    }

    @Override
    public void limitCaches(long bytesEach) {
        siblings.forEach(store -> store.batch.pool().limitRecent(bytesEach));
    }

    @Override
    public long localBytes() {
        return sum(siblings, store -> store.records.bytes() + store.firstOfKey.bytes());
    }

    @Override
    public long workingBytes() {
        return sum(siblings, store -> store.batch.pool().bytes());
    }

    /** Freed records are not counted, just as a diagram's garbage is not. */
    @Override
    public StoreUsage collectAndMeasure() {
        long words = sum(siblings, store -> store.records.size() - store.freeWords);
        return new StoreUsage(words * Integer.BYTES, sum(siblings, store -> store.firstOfKey.bytes()), List.of());
    }
}
