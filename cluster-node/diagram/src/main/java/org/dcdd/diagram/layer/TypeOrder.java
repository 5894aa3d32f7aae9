package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;

/**
 * The variable order of a clock difference diagram. It numbers the types (pairs of clocks) from the top, and converts
 * bounds to intervals. Differences of two clocks come first and single clocks last, where sharing is greatest.
 *
 * <p>In an interval, the integer v is encoded as 2v and the open gap after it as 2v + 1. Every interval is then a
 * half-open range {@code [low, high)}, and an encoded upper bound is already its own {@code high}.
 */
final class TypeOrder {
    static final int HIGHEST = Bounds.INFINITY;
    static final int LOWEST = low(Bounds.INFINITY);

    private final int dimension;

    TypeOrder(int dimension) {
        this.dimension = dimension;
    }

    int count() {
        return dimension * (dimension - 1) / 2;
    }

    /** Returns the type that tests {@code larger - smaller}. */
    int typeOf(int larger, int smaller) {
        int laterClocks = dimension - 1 - smaller;
        return laterClocks * (laterClocks - 1) / 2 + dimension - 1 - larger;
    }

    /** Returns the clock that the type subtracts. */
    int smallerOf(int type) {
        int laterClocks = (int) ((1 + Math.sqrt(1 + 8.0 * type)) / 2);
        return dimension - 1 - laterClocks;
    }

    int largerOf(int type) {
        return dimension - 1 - (type - typeOf(dimension - 1, smallerOf(type)));
    }

    /** Writes the zone's interval for every type, in order. */
    void writeIntervals(Dbm zone, WordBuffer buffer) {
        int at = buffer.append(2 * count());
        for (int smaller = dimension - 2; smaller >= 0; smaller--) {
            for (int larger = dimension - 1; larger > smaller; larger--) {
                buffer.setInt(at++, low(zone.bound(smaller, larger)));
                buffer.setInt(at++, zone.bound(larger, smaller));
            }
        }
    }

    /** Returns the lower end of an interval, given the upper bound on the opposite difference. */
    static int low(int oppositeBound) {
        return 1 - oppositeBound;
    }
}
