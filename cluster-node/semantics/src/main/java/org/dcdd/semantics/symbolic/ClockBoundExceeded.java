package org.dcdd.semantics.symbolic;

/** A clock has met a larger value than the analysis assumed. The search must start again with a higher ceiling. */
public final class ClockBoundExceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int magnitude;

    ClockBoundExceeded(int magnitude) {
        super(null, null, false, false);
        this.magnitude = magnitude;
    }

    public int magnitude() {
        return magnitude;
    }
}
