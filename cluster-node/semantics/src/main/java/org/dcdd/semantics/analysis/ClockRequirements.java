package org.dcdd.semantics.analysis;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.dcdd.zone.LuBounds;

/** What must be known about the clocks at some point of a run, to tell what can happen from there. */
final class ClockRequirements {
    final Map<Integer, Precision.Bound> bounds = new TreeMap<>();
    final Set<DiagonalConstraint> diagonals = new LinkedHashSet<>();

    /** Tells whether a bound grew. A negative constant tells no two clock values apart. */
    boolean raise(int clock, int lower, int upper) {
        if (clock == 0 || Math.max(lower, upper) < 0) {
            return false;
        }
        Precision.Bound old = bounds.get(clock);
        return !bounds.merge(
                        clock,
                        new Precision.Bound(Math.max(lower, LuBounds.NONE), Math.max(upper, LuBounds.NONE)),
                        Precision.Bound::max)
                .equals(old);
    }

    /** Takes over what is needed elsewhere. Tells whether anything was new. */
    boolean include(ClockRequirements other) {
        boolean grew = diagonals.addAll(other.diagonals);
        for (Map.Entry<Integer, Precision.Bound> entry : other.bounds.entrySet()) {
            grew |= raise(
                    entry.getKey(), entry.getValue().lower(), entry.getValue().upper());
        }
        return grew;
    }
}
