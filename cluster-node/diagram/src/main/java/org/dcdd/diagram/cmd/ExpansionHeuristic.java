package org.dcdd.diagram.cmd;

/** How an expansion chooses the constraints that move up into a node of their own. */
public enum ExpansionHeuristic {
    /** The very same constraints, in as many siblings as possible. */
    EQUAL_VALUES,

    /** The bounds on one difference of clocks, whatever their values, in as many siblings as possible. */
    EQUAL_CLOCKS,

    /** Equal values if there are any, and otherwise equal clocks. */
    HYBRID
}
