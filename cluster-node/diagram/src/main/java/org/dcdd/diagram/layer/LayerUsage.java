package org.dcdd.diagram.layer;

import org.jspecify.annotations.Nullable;

/**
 * What one layer holds.
 *
 * @param member the address of the member that hosts it, or null if it is embedded
 * @param messages the messages that it has exchanged with the layer below
 */
public record LayerUsage(@Nullable String member, TypeRange range, long nodes, long bytes, long messages) {}
