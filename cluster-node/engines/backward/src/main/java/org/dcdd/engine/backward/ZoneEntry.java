package org.dcdd.engine.backward;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Hulls;
import org.jspecify.annotations.Nullable;

/** One zone of a {@link StateFederation}. Its matrix never changes, and may be shared with other entries. */
final class ZoneEntry {
    /** Greater than the depth of any entry. */
    static final int NO_DEPTH = Integer.MAX_VALUE;

    /** Greater than the rank of any entry. */
    static final int NO_RANK = Integer.MAX_VALUE;

    final StateFederation federation;
    final Dbm zone;
    final int depth;

    /** Entries of a lower rank are expanded first. */
    final int rank;

    /** The zone's {@link Hulls#inclusionMask}, which decides most inclusion tests without reading the matrix. */
    final long inclusionMask;

    /** Whether the entry is still to be expanded, which means computing its predecessors. */
    boolean pending;

    /** Whether a later entry includes this one, and will be expanded and sent in its place. */
    boolean superseded;

    /** The next older entry in the federation, or in its log. */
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
