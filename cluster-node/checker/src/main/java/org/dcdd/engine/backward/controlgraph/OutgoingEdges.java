package org.dcdd.engine.backward.controlgraph;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.TransitionEnumerator;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;

/** All that can happen in one control state, whatever the clocks are: its edges, and the spots at which a step fails. */
public record OutgoingEdges(List<OutgoingEdge> edges, List<TargetZone> troubles) {
    /** An edge, and the control state that it leads to. */
    @SuppressWarnings("ArrayRecordComponent") // Outlets are never compared.
    public record OutgoingEdge(SymbolicStep.Timing timing, int[] target) {
        /** @param piece the valuations for which the transitions were listed, if those are not all of their state */
        static OutgoingEdge current(TransitionEnumerator transitions, Constraints piece) {
            SymbolicStep.Timing timing = transitions.describe(new Constraints());
            timing.guard().addAll(piece);
            return new OutgoingEdge(timing, transitions.discrete().clone());
        }

        StateInvariant arrival() {
            return new StateInvariant(timing.entry(), timing.delays());
        }

        public SymbolicStep step(Dbm zone) {
            return new SymbolicStep(timing, target, zone);
        }
    }

    /** @param whole the valuations that satisfy the state's invariant */
    static OutgoingEdges of(TransitionEnumerator transitions, int[] discrete, Dbm whole) {
        OutgoingEdges outlets = new OutgoingEdges(new ArrayList<>(), new ArrayList<>());
        TargetZone.around(
                whole,
                piece -> {
                    // A guard leaves out what the zone already rules out.
                    Constraints limits = outlets.troubles.isEmpty() ? new Constraints() : MinimalConstraints.of(piece);
                    List<OutgoingEdge> found = new ArrayList<>();
                    transitions.forEach(discrete, piece, () -> found.add(OutgoingEdge.current(transitions, limits)));
                    outlets.edges.addAll(found);
                },
                piece -> {
                    Dbm part = piece.copy();
                    return part.constrain(transitions.faultCondition()) ? Federation.of(part) : Federation.EMPTY;
                },
                outlets.troubles);
        return outlets;
    }
}
