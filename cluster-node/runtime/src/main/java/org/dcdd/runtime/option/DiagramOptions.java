package org.dcdd.runtime.option;

import java.util.List;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.store.Overlap;

/** The options about decision diagrams. An engine lists those that it honours among its own. */
public final class DiagramOptions {
    public static final JobOption<NodeFormat> NODE_FORMAT = JobOption.choice(
                    "node-format",
                    List.of(NodeFormat.PACKED, NodeFormat.SPARSE, NodeFormat.PLAIN),
                    "How the diagram's nodes lie in memory.")
            .inherited();

    public static final JobOption<Overlap> OVERLAP = JobOption.choice(
                    "overlap",
                    List.of(Overlap.GUARDED, Overlap.NEVER),
                    "Whether the diagram's intervals may overlap where splitting them is costly.")
            .inherited();

    public static final JobOption<Integer> GROUP_SIZE = JobOption.of(
            "group-size",
            ValueSyntax.count("K", Short.MAX_VALUE),
            "Let each K members share one diagram. Default: 1 while that fits their memory, and then all.");

    private DiagramOptions() {}
}
