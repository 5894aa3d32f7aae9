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

    private final FixpointOptions rules;
    private final DbmPool shelf;
    private final CoverCheck cover = new CoverCheck(STEPS_TO_COVER);
    private final Dbm hull;

    /** One for each zone that is offered, and for each pair of zones that are compared. Work in idle time is not among them. */
    long operations;

    ZoneMerger(FixpointOptions rules, DbmPool shelf) {
        this.rules = rules;
        this.shelf = shelf;
        this.hull = Dbm.zero(rules.dimension());
    }

    /** Returns the pending piece that now holds the zone, or null if the region had all of it. */
    @Nullable
    ZoneEntry add(StateFederation region, Dbm zone, int depth) {
        long before = operations++;
        ZoneEntry piece = isCovered(region, zone) ? null : merge(region, zone, depth);
        region.work += operations - before;
        return piece;
    }

    private boolean isCovered(StateFederation region, Dbm zone) {
        long outline = Hulls.inclusionMask(zone);
        for (ZoneEntry piece = region.first; piece != null; piece = piece.next) {
            operations++;
            if (piece.includes(zone, outline)) {
                return true;
            }
        }
        return false;
    }

    /** The zone grows by each piece with which its union is convex. */
    private ZoneEntry merge(StateFederation region, Dbm zone, int depth) {
        if (rules.logs()) {
            region.log(shelf.newPiece(region, zone, depth));
        }
        hull.set(zone);
        int deepest = depth;
        for (ZoneEntry other = region.first; other != null; ) {
            operations++;
            if (Hulls.isUnionConvex(hull, other.zone) && !hull.includes(other.zone)) {
                Hulls.growToHull(hull, other.zone);
                deepest = Math.max(deepest, other.depth);
                other = region.first;
            } else {
                other = other.next;
            }
        }
        ZoneEntry piece = shelf.newPiece(region, hull, deepest);
        insert(piece);
        return piece;
    }

    /**
     * For a piece that is known to be new, as a delta is. It becomes pending, and takes the place of those that it includes.
     * Under strict rules, one of a lesser depth must still be followed and sent.
     */
    void insert(ZoneEntry piece) {
        StateFederation region = piece.region;
        for (ZoneEntry previous = null, other = region.first; other != null; operations++) {
            boolean included = piece.includes(other.zone, other.outline);
            other.superseded = included && (!rules.strict() || other.depth >= piece.depth);
            if (other.superseded || (included && !other.pending)) {
                other = region.remove(other, previous);
                shelf.pieces--;
            } else {
                previous = other;
                other = other.next;
            }
        }
        piece.pending = true;
        region.add(piece);
    }

    /**
     * For idle time. Replaces a piece that has been followed, and another, by their hull, if the rest of the region fills the gap
     * between them. The hull has no new valuation, so it need not be followed or sent.
     */
    void compress(ZoneEntry piece) {
        StateFederation region = piece.region;
        if (region.pieces().noneMatch(piece::equals)) {
            return;
        }
        cover.clear();
        region.pieces().forEach(each -> cover.add(each.zone));
        for (ZoneEntry other = region.first; other != null; other = other.next) {
            hull.set(piece.zone);
            Hulls.growToHull(hull, other.zone);
            if (!other.pending && !hull.equals(piece.zone) && cover.includes(hull)) {
                int deepest = region.pieces().mapToInt(each -> each.depth).max().orElseThrow();
                shelf.pieces -= region.removeIf(each -> !each.pending && hull.includes(each.zone));
                region.add(shelf.newPiece(region, hull, deepest));
                return;
            }
        }
    }
}
