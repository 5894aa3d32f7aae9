package org.dcdd.semantics.symbolic;

import org.dcdd.semantics.symmetry.Canonicaliser;
import org.dcdd.semantics.symmetry.SymmetricProcessFilter;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.Dbm;

/** Reduces a graph of symbolic states by a group's symmetry. Each graph needs its own instance. */
public final class SymmetryReduction {
    private final Canonicaliser canonicaliser;
    private final SymmetricProcessFilter processFilter;

    /** False with priorities, where a skipped action might still have to block one of lower priority. */
    private final boolean skipsSymmetricProcesses;

    public SymmetryReduction(SymbolicSemantics semantics, int dimension, SymmetryGroup group) {
        canonicaliser = new Canonicaliser(group, semantics.network(), dimension);
        processFilter = new SymmetricProcessFilter(group, semantics.network(), dimension);
        skipsSymmetricProcesses = !semantics.network().hasPriorities();
    }

    /** Makes the enumerator skip the processes whose actions from this state are permutations of another's. */
    public void skipSymmetricProcesses(int[] discrete, Dbm zone, TransitionEnumerator transitions) {
        if (skipsSymmetricProcesses) {
            processFilter.find(discrete, zone, transitions.skippedProcesses());
        }
    }

    public void deliverCanonical(int[] discrete, Dbm zone, TransitionSystem.Sink sink) {
        canonicaliser.canonicalise(discrete, zone);
        sink.accept(canonicaliser.discrete(), canonicaliser.zone());
    }

    /** The step of the network for the one whose state was delivered last. The inverse must have undone those before. */
    public SymbolicStep undo(SymbolicStep step, InversePermutation inverse) {
        return inverse.undo(step, canonicaliser.permutation());
    }
}
