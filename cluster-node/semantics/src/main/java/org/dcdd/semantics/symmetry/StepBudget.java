package org.dcdd.semantics.symmetry;

/** Counts the steps of the analysis, so that it stays short beside any search, and ends alike on every member. */
final class StepBudget {
    private long spent;
    private long limit;

    /** The steps are used up. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super("the proof of its symmetry would take too long", null, false, false);
        }
    }

    /** From now on. */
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
