package org.dcdd.checker.control;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.checker.graph.Step;
import org.dcdd.checker.graph.Transitions;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;

/** All that can happen in one control state, whatever the clocks are: its edges, and the spots at which a step fails. */
public record Outlets(List<Outlet> edges, List<Spot> troubles) {
    /** An edge, and the control state that it leads to. */
    @SuppressWarnings("ArrayRecordComponent") // Outlets are never compared.
    public record Outlet(Step.Timing timing, int[] target) {
        /** @param piece the valuations for which the transitions were listed, if those are not all of their state */
        static Outlet current(Transitions transitions, Constraints piece) {
            Step.Timing timing = transitions.describe(new Constraints());
            timing.guard().addAll(piece);
            return new Outlet(timing, transitions.discrete().clone());
        }

        Site arrival() {
            return new Site(timing.entry(), timing.delays());
        }

        public Step step(Dbm zone) {
            return new Step(timing, target, zone);
        }
    }

    /** @param whole the valuations that satisfy the state's invariant */
    static Outlets of(Transitions transitions, int[] discrete, Dbm whole) {
        Outlets outlets = new Outlets(new ArrayList<>(), new ArrayList<>());
        Spot.around(
                whole,
                piece -> {
                    // A guard leaves out what the zone already rules out.
                    Constraints limits = outlets.troubles.isEmpty() ? new Constraints() : MinimalConstraints.of(piece);
                    List<Outlet> found = new ArrayList<>();
                    transitions.forEach(discrete, piece, () -> found.add(Outlet.current(transitions, limits)));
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
