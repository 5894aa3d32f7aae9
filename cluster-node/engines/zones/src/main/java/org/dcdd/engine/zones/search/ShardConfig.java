package org.dcdd.engine.zones.search;

import java.util.List;
import java.util.function.Supplier;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.symbolic.SearchGraph;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/**
 * What each shard of one search is made from. Every thread gets working objects of its own.
 *
 * @param keepsPaths whether each node records where it came from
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
