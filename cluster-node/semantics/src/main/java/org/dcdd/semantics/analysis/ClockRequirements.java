package org.dcdd.semantics.analysis;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.dcdd.zone.LuBounds;

/** The LU bounds and diagonal constraints that zones must preserve at some location, or at a set of them. */
final class ClockRequirements {
    final Map<Integer, Precision.Bound> bounds = new TreeMap<>();
    final Set<DiagonalConstraint> diagonals = new LinkedHashSet<>();

    /** Returns whether a bound grew. A negative constant distinguishes no clock values, and is ignored. */
    boolean raise(int clock, int lower, int upper) {
        if (clock == 0 || Math.max(lower, upper) < 0) {
            return false;
        }
        Precision.Bound old = bounds.get(clock);
        Precision.Bound added = new Precision.Bound(Math.max(lower, LuBounds.NONE), Math.max(upper, LuBounds.NONE));
        return !bounds.merge(clock, added, Precision.Bound::max).equals(old);
    }

    /** Adds all the requirements of another, and returns whether any was new. */
    boolean include(ClockRequirements other) {
        boolean grew = diagonals.addAll(other.diagonals);
        for (Map.Entry<Integer, Precision.Bound> entry : other.bounds.entrySet()) {
            Precision.Bound bound = entry.getValue();
            grew |= raise(entry.getKey(), bound.lower(), bound.upper());
        }
        return grew;
    }

    int largestConstant() {
        return bounds.values().stream().mapToInt(Precision.Bound::larger).max().orElse(0);
    }
}
