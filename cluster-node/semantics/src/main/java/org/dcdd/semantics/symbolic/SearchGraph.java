package org.dcdd.semantics.symbolic;

import java.util.List;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/** What a forward search explores: the zone graph, whole or up to symmetry. */
public interface SearchGraph extends TransitionSystem {
    static SearchGraph of(SymbolicSemantics semantics, Abstraction abstraction, SymmetryGroup group) {
        return group.mayChangeStates()
                ? new SymmetryReducedGraph(semantics, abstraction, group)
                : new ZoneGraph(semantics, abstraction);
    }

    /** While a sink runs: the edges that led to its state. */
    List<CompiledEdge> moves();

    /** A path from an initial state, given the rank of each state among the successors of the one before. */
    SymbolicPath follow(int[] ranks, TraceMemoryBudget traceBudget);
}
