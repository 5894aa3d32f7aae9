package org.dcdd.diagram.layer;

/** What the level of the type {@code larger - smaller} holds. Both are numbers of clocks, and clock 0 is zero. */
public record TypeUsage(int larger, int smaller, long nodes, long bytes) {}
