package org.dcdd.zone;

import java.util.ArrayList;
import java.util.List;

/** Keeps one reusable matrix for each depth of a recursion, so that only a new depth allocates. */
public final class ZoneStack {
    private final List<Dbm> zones = new ArrayList<>();

    /** Copies a zone to a depth, and returns the copy. */
    public Dbm put(int depth, Dbm zone) {
        while (zones.size() <= depth) {
            zones.add(zone.copy());
        }
        zones.get(depth).set(zone);
        return zones.get(depth);
    }

    public Dbm get(int depth) {
        return zones.get(depth);
    }
}
