package org.dcdd.semantics.symbolic;

import java.util.List;
import java.util.function.IntPredicate;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.Dbm;

/** The graph that a forward search explores: the zone graph, whole or reduced by symmetry. */
public interface SearchGraph extends TransitionSystem {
    static SearchGraph of(SymbolicSemantics semantics, Abstraction abstraction, SymmetryGroup group) {
        return group.mayChangeStates()
                ? new SymmetryReducedGraph(semantics, abstraction, group)
                : new ZoneGraph(semantics, abstraction);
    }

    /** The edges that led to the state that a sink is receiving. */
    List<CompiledEdge> edges();

    /**
     * Gives only the successors by some actions, each of which must have at most one. Their rank is the complement of
     * the {@link #actionNumber}, so that a path can be rebuilt without knowing which actions were chosen.
     */
    void successorsBy(IntPredicate actionNumbers, int[] discrete, Dbm zone, Sink sink);

    /** During {@link #successorsBy}, the number of the action that led to the state that the sink is receiving. */
    int actionNumber();

    @Override
    default void successorAt(int rank, int[] discrete, Dbm zone, Sink sink) {
        if (rank < 0) {
            successorsBy(action -> action == ~rank, discrete, zone, sink);
        } else {
            TransitionSystem.super.successorAt(rank, discrete, zone, sink);
        }
    }

    /** Rebuilds a path from an initial state. A rank is usually a state's index among the successors of the one before. */
    SymbolicPath follow(int[] ranks, TraceMemoryBudget budget);
}
