package org.dcdd.semantics.symbolic;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.model.Range;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.Canonicaliser;
import org.dcdd.semantics.symmetry.SymmetricProcessFilter;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.ClockPermutation;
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
        int[] undo = group.trivialPermutation();
        return SymbolicPath.follow(this, this::initial, ranks, step -> undoCanonicalisation(step, undo), budget);
    }

    /** On entry, {@code undo} inverts the permutations of all earlier steps. On exit it inverts this step's too. */
    private SymbolicStep undoCanonicalisation(SymbolicStep step, int[] undo) {
        SymbolicStep.Timing timing = step.timing()
                .permuted(group.permute(step.timing().edges(), undo, semantics.compiled()), clockImages(undo));
        int[] before = undo.clone();
        int[] applied = canonicaliser.permutation();
        IntStream.range(0, undo.length).forEach(identity -> undo[applied[identity]] = before[identity]);
        int[] discrete = step.discrete().clone();
        Dbm zone = step.zone().copy();
        group.permute(step.discrete(), undo, discrete);
        ClockPermutation.apply(clockImages(undo), step.zone(), zone);
        return new SymbolicStep(timing, discrete, zone);
    }

    private int[] clockImages(int[] permutation) {
        int[] images = new int[dimension()];
        group.permuteClocks(permutation, images);
        return images;
    }
}
