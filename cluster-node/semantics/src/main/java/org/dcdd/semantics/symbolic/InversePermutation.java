package org.dcdd.semantics.symbolic;

import java.util.stream.IntStream;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.ClockPermutation;
import org.dcdd.zone.Dbm;

/** Undoes the permutations that canonicalisation has applied along a path, so that the path is one of the network. */
public final class InversePermutation {
    private final SymmetryGroup group;
    private final CompiledNetwork compiled;
    private final int dimension;
    private final int[] undo;

    public InversePermutation(SymmetryGroup group, CompiledNetwork compiled, int dimension) {
        this.group = group;
        this.compiled = compiled;
        this.dimension = dimension;
        this.undo = group.trivialPermutation();
    }

    /**
     * Returns the next step of the real path.
     *
     * @param step its timing is from before its canonicalisation, and its state from after
     * @param applied the permutation of that canonicalisation
     */
    public SymbolicStep undo(SymbolicStep step, int[] applied) {
        SymbolicStep.Timing timing =
                step.timing().permuted(group.permute(step.timing().edges(), undo, compiled), clockImages());
        int[] before = undo.clone();
        IntStream.range(0, undo.length).forEach(identity -> undo[applied[identity]] = before[identity]);
        int[] discrete = step.discrete().clone();
        Dbm zone = step.zone().copy();
        group.permute(step.discrete(), undo, discrete);
        ClockPermutation.apply(clockImages(), step.zone(), zone);
        return new SymbolicStep(timing, discrete, zone);
    }

    /** The permutation from the latest canonical state to the real one, not a copy. */
    public int[] current() {
        return undo;
    }

    /** The real clock for each clock of the latest canonical state. */
    public int[] clockImages() {
        int[] images = new int[dimension];
        group.permuteClocks(undo, images);
        return images;
    }
}
