package org.dcdd.engine.backward;

import org.dcdd.zone.CoverCheck;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Hulls;
import org.jspecify.annotations.Nullable;

/**
 * Adds zones to regions, and keeps those from fragmenting. A piece only ever gives way to one that includes it. So no zone is
 * accepted twice, and since there are only so many unions of clock regions, the fixpoint is reached.
 */
final class ZoneMerger {
    private static final int STEPS_TO_COVER = 64;

    private final FixpointOptions options;
    private final DbmPool pool;
    private final CoverCheck cover = new CoverCheck(STEPS_TO_COVER);
    private final Dbm hull;

    /** One for each zone that is offered, and for each pair of zones that are compared. Work in idle time is not among them. */
    long operations;

    ZoneMerger(FixpointOptions options, DbmPool pool) {
        this.options = options;
        this.pool = pool;
        this.hull = Dbm.zero(options.dimension());
    }

    /** Returns the pending piece that now holds the zone, or null if the region had all of it. */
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

    /** The zone grows by each piece with which its union is convex. */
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
     * For a piece that is known to be new, as a delta is. It becomes pending, and takes the place of those that it includes.
     * Under strict rules, one of a lesser depth must still be followed and sent.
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
     * For idle time. Replaces a piece that has been followed, and another, by their hull, if the rest of the region fills the gap
     * between them. The hull has no new valuation, so it need not be followed or sent.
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
                int deepest = federation.entries().mapToInt(each -> each.depth).max().orElseThrow();
                pool.entryCount -= federation.removeIf(each -> !each.pending && hull.includes(each.zone));
                federation.add(pool.newEntry(federation, hull, deepest));
                return;
            }
        }
    }
}
