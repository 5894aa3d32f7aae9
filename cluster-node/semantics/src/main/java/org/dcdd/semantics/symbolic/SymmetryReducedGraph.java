package org.dcdd.semantics.symbolic;

import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.Dbm;

/**
 * The zone graph reduced by symmetry: each successor is replaced by its canonical form. A step is described as it is
 * before canonicalisation. {@link #successorsBy} skips no symmetric process, since that may be the only one whose
 * action has been chosen.
 */
final class SymmetryReducedGraph extends ZoneGraph {
    private final SymmetryReduction symmetry;

    SymmetryReducedGraph(SymbolicSemantics semantics, Abstraction abstraction, SymmetryGroup group) {
        super(semantics, abstraction);
        symmetry = new SymmetryReduction(semantics, abstraction.dimension(), group);
    }

    @Override
    public void successors(int[] discrete, Dbm zone, Sink receiver) {
        symmetry.skipSymmetricProcesses(discrete, zone, transitions);
        super.successors(discrete, zone, receiver);
    }

    @Override
    void deliver(Dbm piece) {
        symmetry.deliverCanonical(transitions.discrete(), piece, sink);
    }

    @Override
    public SymbolicPath follow(int[] ranks, InversePermutation inverse, TraceMemoryBudget budget) {
        return SymbolicPath.follow(this, this::initial, ranks, step -> symmetry.undo(step, inverse), budget);
    }
}
