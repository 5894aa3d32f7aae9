package org.dcdd.zone;

import java.util.ArrayList;
import java.util.List;

/** One matrix for each depth of a recursion, so that it allocates only where it goes deeper than ever before. */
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
