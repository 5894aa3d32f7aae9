package org.dcdd.checker.graph;

import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.model.Network;
import org.dcdd.model.code.ClockSink;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;

/** Gathers the clock constraints that compiled code reports. */
class ConstraintSink implements ClockSink {
    final Constraints constraints = new Constraints();
    private final int limit;

    ConstraintSink(Network network) {
        this.limit = ClockAnalysis.limitOf(network);
    }

    @Override
    public boolean constrain(int left, int right, int value, boolean strict) {
        constraints.add(left, right, encode(value, strict));
        return true;
    }

    final int encode(int value, boolean strict) {
        return strict ? Bounds.lessThan(withinLimit(value)) : Bounds.atMost(withinLimit(value));
    }

    /** The static analysis has assumed that no value is larger. */
    final int withinLimit(int value) {
        if (value > limit || value < -limit) {
            throw NoVerdict.unknown("a clock meets the value " + Math.abs((long) value) + ", which is above " + limit
                    + ", the limit for a model with this many clocks");
        }
        return value;
    }
}
