package org.dcdd.semantics.symbolic;

import org.dcdd.model.EvaluationException;

/** Thrown when a clock is compared to or set to a value above the assumed ceiling. The search must restart. */
public final class ClockBoundExceeded extends EvaluationException {
    private final int magnitude;

    ClockBoundExceeded(int magnitude) {
        super("a clock constant is above the assumed ceiling");
        this.magnitude = magnitude;
    }

    public int magnitude() {
        return magnitude;
    }
}
