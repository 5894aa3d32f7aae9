package org.dcdd.engine.zones.liveness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/**
 * Cuts zones along a condition's clock constraints, so that the condition is the same throughout each <em>cell</em>. A
 * constant that a clock is compared to gets a cell of its own, a <em>threshold</em>. So does that of a difference which
 * changes with time, because one of its clocks is stopped. Time then leads from each cell straight into the next.
 */
final class PredicatePartition {
    /** Part of a zone, and the constraints that tell its cell. */
    record Cell(Dbm zone, Constraints cell) {}

    /** Each is an upper bound on a single clock, or on a difference that does not shrink with time. */
    private final Constraints cuts = new Constraints();

    private final DelayConstraints stay;

    /** @param stay must describe the same discrete state for as long as these cells are used */
    PredicatePartition(Constraints atoms, DelayConstraints stay) {
        this.stay = stay;
        for (int at = 0; at < atoms.size(); at++) {
            int left = atoms.left(at);
            int right = atoms.right(at);
            int constant = Bounds.value(atoms.bound(at));
            if (right == 0 || grows(left, right)) {
                addThreshold(left, right, constant);
            } else if (left == 0 || grows(right, left)) {
                addThreshold(right, left, -constant);
            } else {
                cuts.add(left, right, atoms.bound(at));
            }
        }
    }

    private boolean grows(int left, int right) {
        return stay.runs(left) && !stay.runs(right);
    }

    private void addThreshold(int left, int right, int constant) {
        cuts.add(left, right, Bounds.lessThan(constant));
        cuts.add(left, right, Bounds.atMost(constant));
    }

    List<Cell> split(Dbm zone) {
        List<Cell> pieces = List.of(new Cell(zone.copy(), new Constraints()));
        for (int cut = 0; cut < cuts.size(); cut++) {
            List<Cell> finer = new ArrayList<>();
            for (Cell piece : pieces) {
                Constraints below = piece.cell().copy();
                below.add(cuts.left(cut), cuts.right(cut), cuts.bound(cut));
                Constraints above = piece.cell().copy();
                above.addComplement(cuts, cut);
                for (Constraints cell : List.of(below, above)) {
                    Dbm part = piece.zone().copy();
                    if (part.constrain(cell)) {
                        finer.add(new Cell(part, cell));
                    }
                }
            }
            pieces = finer;
        }
        return pieces;
    }

    /** The cells that time leads into next, from a zone that lies in one cell. */
    List<Cell> next(Dbm zone) {
        if (cuts.size() == 0 || !stay.delays()) {
            return List.of();
        }
        boolean onThreshold = isOnThreshold(zone);
        Constraints reach = new Constraints();
        for (int cut = 0; cut < cuts.size(); cut++) {
            if (isThreshold(cut) && zone.bound(cuts.left(cut), cuts.right(cut)) <= cuts.bound(cut)) {
                if (liesOn(zone, cut)) {
                    reach.addComplement(cuts, cut);
                } else {
                    reach.add(
                            cuts.left(cut),
                            cuts.right(cut),
                            onThreshold ? Bounds.lessThan(Bounds.value(cuts.bound(cut))) : cuts.bound(cut));
                }
            }
        }
        Dbm later = zone.copy();
        stay.delay(later);
        if (!later.constrain(reach)) {
            return List.of();
        }
        return split(later).stream()
                .filter(piece -> onThreshold || isOnThreshold(piece.zone()))
                .toList();
    }

    /** The constraints of the cell that a zone lies in. */
    Constraints around(Dbm zone) {
        return split(zone).get(0).cell();
    }

    private boolean isThreshold(int cut) {
        return !Bounds.isStrict(cuts.bound(cut)) && grows(cuts.left(cut), cuts.right(cut));
    }

    private boolean liesOn(Dbm zone, int cut) {
        return zone.bound(cuts.left(cut), cuts.right(cut)) == cuts.bound(cut)
                && zone.bound(cuts.right(cut), cuts.left(cut)) == Bounds.atMost(-Bounds.value(cuts.bound(cut)));
    }

    private boolean isOnThreshold(Dbm zone) {
        return IntStream.range(0, cuts.size()).anyMatch(cut -> isThreshold(cut) && liesOn(zone, cut));
    }
}
