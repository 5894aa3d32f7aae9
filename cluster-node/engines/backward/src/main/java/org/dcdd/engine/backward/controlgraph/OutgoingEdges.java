package org.dcdd.engine.backward.controlgraph;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.TransitionEnumerator;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;

/** The edges that leave one control state, for any clock values, and the zones in which a step from it fails. */
public record OutgoingEdges(List<OutgoingEdge> edges, List<TargetZone> errors) {
    /** An edge, and the control state that it leads to. */
    @SuppressWarnings("ArrayRecordComponent") // Edges are never compared.
    public record OutgoingEdge(SymbolicStep.Timing timing, int[] target) {
        /** Copies the enumerator's current transition, and adds to its guard the constraints of the enumerated zone. */
        static OutgoingEdge current(TransitionEnumerator transitions, Constraints zone) {
            SymbolicStep.Timing timing = transitions.describe(new Constraints());
            timing.guard().addAll(zone);
            return new OutgoingEdge(timing, transitions.discrete().clone());
        }

        StateInvariant targetInvariant() {
            return new StateInvariant(timing.entry(), timing.delays());
        }

        public SymbolicStep step(Dbm zone) {
            return new SymbolicStep(timing, target, zone);
        }
    }

    /** @param whole the zone of the state's invariant */
    static OutgoingEdges of(TransitionEnumerator transitions, int[] discrete, Dbm whole) {
        OutgoingEdges outgoing = new OutgoingEdges(new ArrayList<>(), new ArrayList<>());
        TargetZone.runAvoidingErrors(
                whole,
                zone -> {
                    // A guard omits what the zone already implies, so a part of the zone must add its own constraints.
                    Constraints limits = outgoing.errors.isEmpty() ? new Constraints() : MinimalConstraints.of(zone);
                    List<OutgoingEdge> found = new ArrayList<>();
                    transitions.forEach(discrete, zone, () -> found.add(OutgoingEdge.current(transitions, limits)));
                    outgoing.edges.addAll(found);
                },
                zone -> {
                    Dbm part = zone.copy();
                    return part.constrain(transitions.faultCondition()) ? Federation.of(part) : Federation.EMPTY;
                },
                outgoing.errors);
        return outgoing;
    }
}
