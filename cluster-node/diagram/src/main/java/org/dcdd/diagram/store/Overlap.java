package org.dcdd.diagram.store;

/** Whether the intervals of a node may overlap. */
public enum Overlap {
    /**
     * A key's diagram is strict until one union grows costly, and its later zones go to a second, overlapping root.
     * Keeping intervals disjoint is exponential on some models, such as token rings.
     */
    GUARDED,
    /** Every diagram stays strict. */
    NEVER
}
