package org.dcdd.engine.backward;

import org.dcdd.zone.CoverCheck;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Hulls;
import org.jspecify.annotations.Nullable;

/**
 * Adds zones to federations, and merges them to limit fragmentation. An entry is only ever replaced by one that
 * includes it. So no zone is accepted twice, and since there are finitely many unions of clock regions, the fixpoint
 * terminates.
 */
final class ZoneMerger {
    private static final int STEPS_TO_COVER = 64;

    private final FixpointOptions options;
    private final DbmPool pool;
    private final CoverCheck cover = new CoverCheck(STEPS_TO_COVER);
    private final Dbm hull;

    /** Counts each zone offered and each pair of zones compared, except in idle time. */
    long operations;

    ZoneMerger(FixpointOptions options, DbmPool pool) {
        this.options = options;
        this.pool = pool;
        this.hull = Dbm.zero(options.dimension());
    }

    /** Returns the pending entry that now includes the zone, or null if an existing entry already included it. */
    @Nullable
    ZoneEntry add(StateFederation federation, Dbm zone, int depth) {
        long before = operations++;
        ZoneEntry entry = isCovered(federation, zone) ? null : merge(federation, zone, depth);
        federation.work += operations - before;
        return entry;
    }

    private boolean isCovered(StateFederation federation, Dbm zone) {
        long inclusionMask = Hulls.inclusionMask(zone);
        for (ZoneEntry entry = federation.first; entry != null; entry = entry.next) {
            operations++;
            if (entry.includes(zone, inclusionMask)) {
                return true;
            }
        }
        return false;
    }

    /** Adds the zone, merged with each entry with which its union is convex. */
    private ZoneEntry merge(StateFederation federation, Dbm zone, int depth) {
        if (options.logsZones()) {
            federation.log(pool.newEntry(federation, zone, depth));
        }
        hull.set(zone);
        int deepest = depth;
        for (ZoneEntry other = federation.first; other != null; ) {
            operations++;
            if (Hulls.isUnionConvex(hull, other.zone) && !hull.includes(other.zone)) {
                Hulls.growToHull(hull, other.zone);
                deepest = Math.max(deepest, other.depth);
                other = federation.first;
            } else {
                other = other.next;
            }
        }
        ZoneEntry entry = pool.newEntry(federation, hull, deepest);
        insert(entry);
        return entry;
    }

    /**
     * Inserts an entry that is known to be new, such as a delta. It becomes pending, and replaces the entries that it
     * includes. In a breadth-first search, an included entry of smaller depth must still be expanded and sent.
     */
    void insert(ZoneEntry entry) {
        StateFederation federation = entry.federation;
        for (ZoneEntry previous = null, other = federation.first; other != null; operations++) {
            boolean included = entry.includes(other.zone, other.inclusionMask);
            other.superseded = included && (!options.breadthFirst() || other.depth >= entry.depth);
            if (other.superseded || (included && !other.pending)) {
                other = federation.remove(other, previous);
                pool.entryCount--;
            } else {
                previous = other;
                other = other.next;
            }
        }
        entry.pending = true;
        federation.add(entry);
    }

    /**
     * Replaces an expanded entry and another by their hull, if the rest of the federation fills the gap between them.
     * The hull has no new valuation, so it need not be expanded or sent. Runs in idle time.
     */
    void compress(ZoneEntry entry) {
        StateFederation federation = entry.federation;
        if (federation.entries().noneMatch(entry::equals)) {
            return;
        }
        cover.clear();
        federation.entries().forEach(each -> cover.add(each.zone));
        for (ZoneEntry other = federation.first; other != null; other = other.next) {
            hull.set(entry.zone);
            Hulls.growToHull(hull, other.zone);
            if (!other.pending && !hull.equals(entry.zone) && cover.includes(hull)) {
                int deepest =
                        federation.entries().mapToInt(each -> each.depth).max().orElseThrow();
                pool.entryCount -= federation.removeIf(each -> !each.pending && hull.includes(each.zone));
                federation.add(pool.newEntry(federation, hull, deepest));
                return;
            }
        }
    }
}
