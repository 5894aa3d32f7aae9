package org.dcdd.diagram.layer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.zone.Bounds;

/** A node of a {@link ZoneDiagram}, copied out for display. It tests the clock difference {@code larger - smaller}. */
public record DiagramNode(long ref, int larger, int smaller, List<Edge> edges) {
    /** An edge. Its interval is two encoded upper bounds: on {@code smaller - larger}, and on the difference. */
    public record Edge(int opposite, int upper, long child) {}

    /** Lists all nodes of a diagram, from the top down. */
    public static List<DiagramNode> allOf(ZoneDiagram diagram) {
        TypeOrder types = diagram.types;
        List<DiagramNode> nodes = new ArrayList<>();
        int[] countOfType = new int[types.count()];
        EdgeBuffer edges = new EdgeBuffer();
        new DiagramSnapshot(diagram).save(chunk -> {
            if (DiagramSnapshot.isHeader(chunk)) {
                return;
            }
            int type = chunk.readInt();
            for (int count = chunk.readInt(); count > 0; count--) {
                edges.readFrom(chunk);
                List<Edge> copies = IntStream.range(0, edges.size())
                        .mapToObj(at -> new Edge(Bounds.complement(edges.low(at)), edges.high(at), edges.child(at)))
                        .toList();
                long ref = NodeRef.of(type, countOfType[type]++);
                nodes.add(new DiagramNode(ref, types.largerOf(type), types.smallerOf(type), copies));
            }
        });
        nodes.sort(Comparator.comparingLong(DiagramNode::ref));
        return nodes;
    }
}
