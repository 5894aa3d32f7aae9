package org.dcdd.diagram.layer;

import java.util.List;

/** The size of one layer, for reports. {@code types} lists the types that have nodes, from the top down. */
public record LayerUsage(TypeRange range, long nodes, long bytes, List<TypeUsage> types) {
    /** Returns the usage of a member that keeps its zones outside any diagram, or has no zones. */
    public static LayerUsage withoutDiagram(long bytes) {
        return new LayerUsage(new TypeRange(0, 0), 0, bytes, List.of());
    }
}
