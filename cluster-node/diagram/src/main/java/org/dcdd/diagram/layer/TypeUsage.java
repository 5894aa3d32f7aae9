package org.dcdd.diagram.layer;

/** The size of the level that tests {@code larger - smaller}. Both are clock numbers; 0 is the reference clock. */
public record TypeUsage(int larger, int smaller, long nodes, long bytes) {}
