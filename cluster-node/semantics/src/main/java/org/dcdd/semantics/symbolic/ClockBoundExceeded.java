package org.dcdd.semantics.symbolic;

/** Thrown when a clock is compared to or set to a value above the assumed ceiling. The search must restart. */
public final class ClockBoundExceeded extends RuntimeException {
    private final int magnitude;

    ClockBoundExceeded(int magnitude) {
        super(null, null, false, false);
        this.magnitude = magnitude;
    }

    public int magnitude() {
        return magnitude;
    }
}
