package org.dcdd.harness.oracle;

/**
 * The outcomes that a checker may report for a property. Several are right if a search can meet either an error or a
 * witness first.
 */
public record Expectation(boolean mayHold, boolean mayNotHold, boolean mayFail) {
    public Expectation negated(boolean negated) {
        return negated ? new Expectation(mayNotHold, mayHold, mayFail) : this;
    }

    /** Whether at least one verdict is ruled out. */
    public boolean isDecisive() {
        return !(mayHold && mayNotHold);
    }

    /** The verdict for a network without errors and stopwatches, where just one outcome is right. */
    public boolean holds() {
        if (mayHold == mayNotHold || mayFail) {
            throw new IllegalStateException("the oracle cannot tell: " + this);
        }
        return mayHold;
    }
}
