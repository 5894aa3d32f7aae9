package org.dcdd.diagram.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.dcdd.zone.Dbm;

/** A reusable list of zones that are offered to a store, each under a key. */
public final class Offers {
    private final List<Dbm> zones = new ArrayList<>();
    private final IntArrayList keys = new IntArrayList();
    private boolean[] added = new boolean[16];

    /** Appends a copy of the zone. */
    public void offer(int key, Dbm zone) {
        int index = keys.size();
        keys.addInt(key);
        if (index == zones.size()) {
            zones.add(zone.copy());
        } else {
            zones.get(index).set(zone);
        }
        if (index == added.length) {
            added = Arrays.copyOf(added, 2 * index);
        }
        added[index] = false;
    }

    public void clear() {
        keys.clear();
    }

    public int size() {
        return keys.size();
    }

    public int key(int index) {
        return keys.getInt(index);
    }

    public Dbm zone(int index) {
        return zones.get(index);
    }

    public boolean wasAdded(int index) {
        return added[index];
    }

    void markAdded(int index) {
        added[index] = true;
    }
}
