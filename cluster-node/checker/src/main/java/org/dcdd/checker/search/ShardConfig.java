package org.dcdd.checker.search;

import java.util.List;
import java.util.function.Supplier;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.graph.SearchGraph;
import org.dcdd.checker.graph.SymbolicSemantics;
import org.dcdd.checker.symmetry.SymmetryGroup;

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
