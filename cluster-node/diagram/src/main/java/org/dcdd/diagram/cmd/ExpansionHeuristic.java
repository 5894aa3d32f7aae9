package org.dcdd.diagram.cmd;

/** How an {@link Expansion} chooses the constraints that move up into a common parent. */
public enum ExpansionHeuristic {
    /** Chooses identical constraints that as many siblings as possible share. */
    EQUAL_VALUES,

    /** Chooses the bounds, whatever their values, on the clock difference that most siblings constrain. */
    EQUAL_CLOCKS,

    /** Uses {@link #EQUAL_VALUES} where that applies, and otherwise {@link #EQUAL_CLOCKS}. */
    HYBRID
}
