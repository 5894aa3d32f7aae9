package org.dcdd.semantics.symbolic;

import org.dcdd.model.code.ClockSink;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;

/** Collects the clock constraints that a compiled label reports. */
public class ConstraintSink implements ClockSink {
    final Constraints constraints = new Constraints();

    private final int ceiling;

    public ConstraintSink(SymbolicSemantics semantics) {
        this.ceiling = semantics.ceiling;
    }

    public final Constraints constraints() {
        return constraints;
    }

    @Override
    public boolean constrain(int left, int right, int value, boolean strict) {
        constraints.add(left, right, encode(value, strict));
        return true;
    }

    final int encode(int value, boolean strict) {
        return strict ? Bounds.lessThan(withinLimit(value)) : Bounds.atMost(withinLimit(value));
    }

    /** Returns the value, or throws if it is above the ceiling that the static analysis has assumed. */
    public final int withinLimit(int value) {
        if (value > Bounds.MAX_CONSTANT || value < -Bounds.MAX_CONSTANT) {
            throw NoVerdictException.unknown("a clock meets the value " + Math.abs((long) value)
                    + ", which is above the limit of " + Bounds.MAX_CONSTANT);
        }
        if (Math.abs(value) > ceiling) {
            throw new ClockBoundExceeded(Math.abs(value));
        }
        return value;
    }
}
