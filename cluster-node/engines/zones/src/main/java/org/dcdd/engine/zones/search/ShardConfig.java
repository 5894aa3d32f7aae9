package org.dcdd.engine.zones.search;

import java.util.List;
import java.util.function.Supplier;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.symbolic.SearchGraph;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/**
 * The configuration of all shards of one search. Each shard makes its own graph and filters from it.
 *
 * @param keepsPaths whether each node records its parent
 */
public record ShardConfig(
        SymbolicSemantics semantics,
        Abstraction abstraction,
        SymmetryGroup group,
        Supplier<List<StateFilter>> filters,
        SearchOrder order,
        boolean keepsPaths) {
    SearchGraph newGraph() {
        return SearchGraph.of(semantics, abstraction, group);
    }
}
