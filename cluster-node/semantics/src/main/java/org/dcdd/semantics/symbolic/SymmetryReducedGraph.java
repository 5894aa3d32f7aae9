package org.dcdd.semantics.symbolic;

import java.util.List;
import java.util.function.IntPredicate;
import org.dcdd.model.Range;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.Canonicaliser;
import org.dcdd.semantics.symmetry.SymmetricProcessFilter;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** The zone graph reduced by symmetry: each successor is replaced by its canonical form. */
final class SymmetryReducedGraph implements SearchGraph {
    private final SymbolicSemantics semantics;
    private final SymmetryGroup group;
    private final ZoneGraph graph;
    private final Canonicaliser canonicaliser;
    private final SymmetricProcessFilter processFilter;

    /** False with priorities, where a skipped action might still have to block one of lower priority. */
    private final boolean skipsSymmetricProcesses;

    private final Sink onSuccessor = this::canonicalise;
    private Sink sink = (discrete, zone) -> {};

    SymmetryReducedGraph(SymbolicSemantics semantics, Abstraction abstraction, SymmetryGroup group) {
        this.semantics = semantics;
        this.group = group;
        graph = new ZoneGraph(semantics, abstraction);
        canonicaliser = new Canonicaliser(group, semantics.network(), abstraction.dimension());
        processFilter = new SymmetricProcessFilter(group, semantics.network(), abstraction.dimension());
        skipsSymmetricProcesses = !semantics.network().hasPriorities();
    }

    @Override
    public int dimension() {
        return graph.dimension();
    }

    @Override
    public List<Range> layout() {
        return graph.layout();
    }

    @Override
    public void initial(Sink receiver) {
        sink = receiver;
        graph.initial(onSuccessor);
    }

    @Override
    public void successors(int[] discrete, Dbm zone, Sink receiver) {
        sink = receiver;
        if (skipsSymmetricProcesses) {
            processFilter.find(discrete, zone, graph.skippedProcesses());
        }
        graph.successors(discrete, zone, onSuccessor);
    }

    /** Skips no symmetric process, since that may be the only one whose action has been chosen. */
    @Override
    public void successorsBy(IntPredicate actionNumbers, int[] discrete, Dbm zone, Sink receiver) {
        sink = receiver;
        graph.successorsBy(actionNumbers, discrete, zone, onSuccessor);
    }

    @Override
    public int actionNumber() {
        return graph.actionNumber();
    }

    private void canonicalise(int[] discrete, Dbm zone) {
        canonicaliser.canonicalise(discrete, zone);
        sink.accept(canonicaliser.discrete(), canonicaliser.zone());
    }

    @Override
    public List<CompiledEdge> edges() {
        return graph.edges();
    }

    /** Describes the step as it is before canonicalisation. */
    @Override
    public SymbolicStep.Timing describe() {
        return graph.describe();
    }

    @Override
    public Constraints faultCondition() {
        return graph.faultCondition();
    }

    /** Returns a path of the unreduced network, by undoing each canonicalisation in its step and all later ones. */
    @Override
    public SymbolicPath follow(int[] ranks, TraceMemoryBudget budget) {
        InversePermutation inverse = new InversePermutation(group, semantics.compiled(), dimension());
        return SymbolicPath.follow(
                this, this::initial, ranks, step -> inverse.undo(step, canonicaliser.permutation()), budget);
    }
}
