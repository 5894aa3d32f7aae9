package org.dcdd.zone;

/** Pre-images of the {@link Dbm} operations: each turns a zone into the valuations that lead into it. */
public final class PreImages {
    private PreImages() {}

    /** Adds the valuations that reach the zone by a delay. */
    public static void undoDelay(Dbm zone) {
        int dimension = zone.dimension;
        for (int clock = 1; clock < dimension; clock++) {
            int lowerBound = Bounds.ZERO;
            for (int other = 1; other < dimension; other++) {
                lowerBound = Math.min(lowerBound, zone.bound(other, clock));
            }
            zone.cells[clock] = lowerBound;
        }
    }

    /** The pre-image of {@link Dbm#assign}. Returns false if it is empty, and the zone is then undefined. */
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
        boolean nonEmpty = zone.constrain(0, clock, Bounds.atMost(-offset));
        if (nonEmpty) {
            zone.assign(clock, clock, -offset);
        }
        return nonEmpty;
    }
}
