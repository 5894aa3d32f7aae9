package org.dcdd.harness.oracle;

/** The outcomes that a checker may report for a property. Several are right where a fault and a witness compete. */
public record Expectation(boolean mayHold, boolean mayNotHold, boolean mayFail) {
    public Expectation negated(boolean negated) {
        return negated ? new Expectation(mayNotHold, mayHold, mayFail) : this;
    }

    /** Whether it rules out a verdict at all. */
    public boolean isDecisive() {
        return !(mayHold && mayNotHold);
    }

    /** For a network without faults and stopwatches, where just one outcome is right. */
    public boolean holds() {
        if (mayHold == mayNotHold || mayFail) {
            throw new IllegalStateException("the oracle cannot tell: " + this);
        }
        return mayHold;
    }
}
