package org.dcdd.semantics.symbolic;

import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.Canonicaliser;
import org.dcdd.semantics.symmetry.SymmetricProcessFilter;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.Dbm;

/**
 * The zone graph reduced by symmetry: each successor is replaced by its canonical form. A step is described as it is
 * before canonicalisation. {@link #successorsBy} skips no symmetric process, since that may be the only one whose
 * action has been chosen.
 */
final class SymmetryReducedGraph extends ZoneGraph {
    private final SymmetryGroup group;
    private final Canonicaliser canonicaliser;
    private final SymmetricProcessFilter processFilter;

    /** False with priorities, where a skipped action might still have to block one of lower priority. */
    private final boolean skipsSymmetricProcesses;

    SymmetryReducedGraph(SymbolicSemantics semantics, Abstraction abstraction, SymmetryGroup group) {
        super(semantics, abstraction);
        this.group = group;
        canonicaliser = new Canonicaliser(group, semantics.network(), abstraction.dimension());
        processFilter = new SymmetricProcessFilter(group, semantics.network(), abstraction.dimension());
        skipsSymmetricProcesses = !semantics.network().hasPriorities();
    }

    @Override
    public void successors(int[] discrete, Dbm zone, Sink receiver) {
        if (skipsSymmetricProcesses) {
            processFilter.find(discrete, zone, transitions.skippedProcesses());
        }
        super.successors(discrete, zone, receiver);
    }

    @Override
    void deliver(Dbm piece) {
        canonicaliser.canonicalise(transitions.discrete(), piece);
        sink.accept(canonicaliser.discrete(), canonicaliser.zone());
    }

    /** Returns a path of the unreduced network, by undoing each canonicalisation in its step and all later ones. */
    @Override
    public SymbolicPath follow(int[] ranks, TraceMemoryBudget budget) {
        InversePermutation inverse = new InversePermutation(group, semantics.compiled(), dimension());
        return SymbolicPath.follow(
                this, this::initial, ranks, step -> inverse.undo(step, canonicaliser.permutation()), budget);
    }
}
