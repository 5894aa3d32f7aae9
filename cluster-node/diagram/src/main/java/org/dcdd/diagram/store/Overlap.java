package org.dcdd.diagram.store;

/** Whether the edges of a diagram node may overlap. */
public enum Overlap {
    /**
     * A key's diagram is strict until a union exceeds its budget, and its later zones go to a second, overlapping root.
     * Keeping intervals disjoint is exponential on some models, such as token rings.
     */
    GUARDED,
    /** Every diagram stays strict. */
    NEVER
}
