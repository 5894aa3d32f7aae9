package org.dcdd.engine.backward;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Hulls;
import org.jspecify.annotations.Nullable;

/** One zone of a region. Its matrix never changes, and may be that of other pieces too. */
final class ZoneEntry {
    /** Greater than that of any piece. */
    static final int NO_DEPTH = Integer.MAX_VALUE;

    /** Likewise. */
    static final int NO_RANK = Integer.MAX_VALUE;

    final StateFederation federation;
    final Dbm zone;
    final int depth;

    /** Pieces of a lesser rank are followed first. */
    final int rank;

    /** The zone's {@link Hulls#inclusionMask}, which spares most looks at the matrix. */
    final long inclusionMask;

    /** Whether its predecessors are still to be found. */
    boolean pending;

    /** Whether a later piece includes it, and will be followed and sent in its place. */
    boolean superseded;

    /** The next older one in its region, or in its region's log. */
    @Nullable
    ZoneEntry next;

    ZoneEntry(StateFederation federation, Dbm zone, int depth, int rank) {
        this.federation = federation;
        this.zone = zone;
        this.depth = depth;
        this.rank = rank;
        this.inclusionMask = Hulls.inclusionMask(zone);
    }

    boolean includes(Dbm other, long otherMask) {
        return (otherMask & ~inclusionMask) == 0 && zone.includes(other);
    }

    void writeTo(WordBuffer out) {
        out.writeInt(depth);
        out.writeZone(zone);
    }
}
