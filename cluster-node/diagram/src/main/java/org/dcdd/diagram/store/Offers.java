package org.dcdd.diagram.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dcdd.zone.Dbm;

/** A reusable list of zones that are offered to a store, each under a key. */
public final class Offers {
    private final List<Dbm> zones = new ArrayList<>();
    private int[] keys = new int[16];
    private boolean[] standing = new boolean[16];
    private int size;

    /** Appends a copy of the zone. */
    public void offer(int key, Dbm zone) {
        if (size == zones.size()) {
            zones.add(zone.copy());
        } else {
            zones.get(size).set(zone);
        }
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            standing = Arrays.copyOf(standing, 2 * size);
        }
        keys[size] = key;
        standing[size++] = true;
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    public int key(int index) {
        return keys[index];
    }

    public Dbm zone(int index) {
        return zones.get(index);
    }

    /** Whether the offer has not been withdrawn. */
    public boolean stands(int index) {
        return standing[index];
    }

    public void withdraw(int index) {
        standing[index] = false;
    }
}
