package org.dcdd.diagram.layer;

import java.util.List;

/**
 * What one layer holds.
 *
 * @param types those that have nodes, from the top down
 */
public record LayerUsage(TypeRange range, long nodes, long bytes, List<TypeUsage> types) {
    /** Of a member that has zones outside any diagram, or none. */
    public static LayerUsage withoutDiagram(long bytes) {
        return new LayerUsage(new TypeRange(0, 0), 0, bytes, List.of());
    }
}
