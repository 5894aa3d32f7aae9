package org.dcdd.zone;

/** The inverses of the operations of {@link Dbm}: each turns a zone into the valuations that the operation takes into it. */
public final class PreImages {
    private PreImages() {}

    /** Adds the valuations that can wait until they are in the zone. */
    public static void undoDelay(Dbm zone) {
        int dimension = zone.dimension;
        for (int clock = 1; clock < dimension; clock++) {
            int floor = Bounds.ZERO;
            for (int other = 1; other < dimension; other++) {
                floor = Math.min(floor, zone.bound(other, clock));
            }
            zone.cells[clock] = floor;
        }
    }

    /** Undoes {@link Dbm#assign}, and tells whether any valuation is left. If none is, the zone is undefined. */
    public static boolean undoAssignment(Dbm zone, int clock, int source, int offset) {
        if (clock == source) {
            return undoIncrement(zone, clock, offset);
        }
        if (!zone.constrain(clock, source, Bounds.atMost(offset))
                || !zone.constrain(source, clock, Bounds.atMost(-offset))) {
            return false;
        }
        int dimension = zone.dimension;
        for (int other = 0; other < dimension; other++) {
            if (other != clock) {
                zone.cells[clock * dimension + other] = Bounds.INFINITY;
                zone.cells[other * dimension + clock] = zone.bound(other, 0);
            }
        }
        return true;
    }

    private static boolean undoIncrement(Dbm zone, int clock, int offset) {
        boolean some = zone.constrain(0, clock, Bounds.atMost(-offset));
        if (some) {
            zone.assign(clock, clock, -offset);
        }
        return some;
    }
}
