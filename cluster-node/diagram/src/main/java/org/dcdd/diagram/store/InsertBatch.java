package org.dcdd.diagram.store;

import java.util.Arrays;
import org.dcdd.zone.Dbm;

/** A reusable list of zones, each with its key, that a {@link ZoneStore} tests and adds together. */
public final class InsertBatch {
    private final ZonePool pool;
    private final Dbm unpacked;
    private int[] keys = new int[16];
    private int[] zones = new int[16];
    private boolean[] active = new boolean[16];
    private int size;

    InsertBatch(int dimension) {
        this.pool = new ZonePool(dimension);
        this.unpacked = Dbm.zero(dimension);
    }

    /** Returns the pool that holds the zones of this store's batches. */
    public ZonePool pool() {
        return pool;
    }

    /** Appends a copy of the zone. */
    public void add(int key, Dbm zone) {
        add(key, pool.intern(zone));
    }

    /** Appends the zone that has this number in the pool. */
    public void add(int key, int zone) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            zones = Arrays.copyOf(zones, 2 * size);
            active = Arrays.copyOf(active, 2 * size);
        }
        pool.retain(zone);
        keys[size] = key;
        zones[size] = zone;
        active[size++] = true;
    }

    public void clear() {
        while (size > 0) {
            pool.release(zones[--size]);
        }
    }

    public int size() {
        return size;
    }

    public int key(int index) {
        return keys[index];
    }

    /** Returns the pool's number for the zone of an entry. */
    public int zoneNumber(int index) {
        return zones[index];
    }

    /** Unpacks the zone of an entry into a DBM that the next call overwrites. */
    public Dbm zone(int index) {
        pool.read(zones[index], unpacked);
        return unpacked;
    }

    /** Tells whether the entry has not been discarded. */
    public boolean isActive(int index) {
        return active[index];
    }

    public void discard(int index) {
        active[index] = false;
    }
}
