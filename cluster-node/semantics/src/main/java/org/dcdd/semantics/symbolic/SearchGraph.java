package org.dcdd.semantics.symbolic;

import java.util.List;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/** The graph that a forward search explores: the zone graph, whole or reduced by symmetry. */
public interface SearchGraph extends TransitionSystem {
    static SearchGraph of(SymbolicSemantics semantics, Abstraction abstraction, SymmetryGroup group) {
        return group.mayChangeStates()
                ? new SymmetryReducedGraph(semantics, abstraction, group)
                : new ZoneGraph(semantics, abstraction);
    }

    /** The edges that led to the state that a sink is receiving. */
    List<CompiledEdge> edges();

    /** Rebuilds a path from an initial state. A rank is a state's index among the successors of the one before. */
    SymbolicPath follow(int[] ranks, TraceMemoryBudget budget);
}
