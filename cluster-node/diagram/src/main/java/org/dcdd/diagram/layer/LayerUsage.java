package org.dcdd.diagram.layer;

/** What one layer holds. */
public record LayerUsage(TypeRange range, long nodes, long bytes) {}
