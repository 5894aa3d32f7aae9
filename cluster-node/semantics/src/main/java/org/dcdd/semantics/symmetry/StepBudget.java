package org.dcdd.semantics.symmetry;

/** Limits the analysis by steps rather than time, so that it stays short and ends alike on every member. */
final class StepBudget {
    private long spent;
    private long limit;

    /** Thrown when the steps are used up. */
    static final class Exhausted extends RuntimeException {
        Exhausted() {
            super("the proof of its symmetry would take too long", null, false, false);
        }
    }

    /** Sets the limit to this many further steps. */
    void allow(long steps) {
        limit = spent + steps;
    }

    void spend(long steps) {
        spent += steps;
        if (spent > limit) {
            throw new Exhausted();
        }
    }

    long spent() {
        return spent;
    }
}
