package org.dcdd.checker.event;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dcdd.checker.analysis.ClockCaps;
import org.dcdd.model.Expr;
import org.dcdd.model.Place;
import org.dcdd.model.Walk;

/** The slots of the state that a label may use, and those among them that it may set, both ascending. */
record SlotUse(List<Integer> used, List<Integer> written) {

    static SlotUse of(Expr label, Slots slots) {
        Gatherer gatherer = new Gatherer(slots, new BitSet(), new BitSet());
        new Walk(gatherer::note).through(label);
        return new SlotUse(
                gatherer.used.stream().boxed().toList(),
                gatherer.written.stream().boxed().toList());
    }

    /** What is reached through a reference counts where the reference is made. */
    private record Gatherer(Slots slots, BitSet used, BitSet written) {
        void note(Expr expression) {
            if (expression instanceof Expr.Read read) {
                note(read.place(), 1, false);
            } else if (expression instanceof Expr.AtLocation at) {
                used.set(slots.location(at.process()));
            } else if (expression instanceof Expr.Assign assign) {
                note(assign.target().place(), 1, true);
            } else if (expression instanceof Expr.Copy copy) {
                note(copy.target(), copy.ranges().size(), true);
                note(copy.source(), copy.ranges().size(), false);
            } else if (expression instanceof Expr.Same same) {
                note(same.left(), same.cells(), false);
                note(same.right(), same.cells(), false);
            } else if (expression instanceof Expr.Address address) {
                note(
                        address.place(),
                        address.span(),
                        address.writable() || address.place().storage() == Place.Storage.CLOCK);
            } else if (expression instanceof Expr.SetClock set) {
                note(set.clock(), 1, true);
                note(set.source(), 1, false);
                for (ClockCaps.Difference pair : slots.caps.differences()) {
                    used.set(slots.clock(pair.left()));
                    used.set(slots.clock(pair.right()));
                    mark(slots.difference(pair.left(), pair.right()), 1, true);
                }
            }
        }

        private void note(Place place, int span, boolean writes) {
            boolean isClock = place.storage() == Place.Storage.CLOCK;
            if (place.origin() == null && (isClock || place.storage() == Place.Storage.STATE)) {
                Arrays.stream(place.candidates())
                        .forEach(first -> mark(isClock ? slots.clock(first) : first, span, writes));
            }
        }

        private void mark(int first, int span, boolean writes) {
            used.set(first, first + span);
            if (writes) {
                written.set(first, first + span);
            }
        }
    }
}
