package org.dcdd.runtime.engine;

/** The outcome of checking a query. */
public enum Verdict {
    SATISFIED,
    VIOLATED,
    /** The model or the query failed while it ran, or a stored query is faulty. */
    ERROR,
    /** A limit was reached, a member was lost, or an over-approximation was inconclusive. */
    UNKNOWN,
    UNSUPPORTED;

    public boolean isExact() {
        return this == SATISFIED || this == VIOLATED;
    }
}
