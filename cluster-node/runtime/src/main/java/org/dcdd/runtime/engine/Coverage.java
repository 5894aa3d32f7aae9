package org.dcdd.runtime.engine;

import java.util.BitSet;
import java.util.List;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.semantics.symbolic.TransitionSystem;

/** The indices of the locations and drawn edges (arcs) that a complete exploration has reached, for each process. */
public record Coverage(List<BitSet> locations, List<BitSet> arcs) {
    public static Coverage of(CompiledNetwork compiled, TransitionSystem graph, BitSet takenEdges) {
        Network network = compiled.network();
        Coverage coverage = of(compiled, takenEdges);
        graph.initial((discrete, zone) -> {
            for (int process = 0; process < network.processes().size(); process++) {
                coverage.locations.get(process).set(discrete[network.locationIndex(process)]);
            }
        });
        return coverage;
    }

    /** The coverage of the taken edges and their targets, without the initial locations. */
    public static Coverage of(CompiledNetwork compiled, BitSet takenEdges) {
        Network network = compiled.network();
        Coverage coverage = new Coverage(emptySets(network), emptySets(network));
        for (int process = 0; process < network.processes().size(); process++) {
            for (CompiledEdge edge : compiled.edges(process)) {
                if (takenEdges.get(edge.number())) {
                    coverage.locations.get(process).set(edge.declared().target());
                    edge.declared().arcs().forEach(coverage.arcs.get(process)::set);
                }
            }
        }
        return coverage;
    }

    private static List<BitSet> emptySets(Network network) {
        return network.processes().stream().map(process -> new BitSet()).toList();
    }
}
