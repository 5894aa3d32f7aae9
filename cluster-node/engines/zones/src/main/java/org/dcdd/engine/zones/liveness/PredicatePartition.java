package org.dcdd.engine.zones.liveness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/**
 * Splits zones along a condition's clock constraints, so that its truth is constant in each <em>cell</em>. A constant
 * that a clock is compared to gets a cell of its own, a <em>threshold</em>. So does the constant of a difference that
 * changes with time because one clock is stopped. A delay then leads from each cell directly into the next.
 */
final class PredicatePartition {
    /** A piece of a zone, and the constraints that define its cell. */
    record Cell(Dbm zone, Constraints constraints) {}

    /** The splitting constraints: upper bounds on single clocks, or on differences that do not shrink with time. */
    private final Constraints cuts = new Constraints();

    private final DelayConstraints delayConstraints;

    /** The delay constraints must describe the same discrete state for as long as this partition is used. */
    PredicatePartition(Constraints atoms, DelayConstraints delayConstraints) {
        this.delayConstraints = delayConstraints;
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
        return delayConstraints.runs(left) && !delayConstraints.runs(right);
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
                Constraints below = piece.constraints().copy();
                below.add(cuts.left(cut), cuts.right(cut), cuts.bound(cut));
                Constraints above = piece.constraints().copy();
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

    /** The cells that a delay enters next, from a zone that lies in one cell. */
    List<Cell> next(Dbm zone) {
        if (cuts.size() == 0 || !delayConstraints.delays()) {
            return List.of();
        }
        boolean onThreshold = isOnThreshold(zone);
        Constraints reach = new Constraints();
        for (int cut = 0; cut < cuts.size(); cut++) {
            if (isThreshold(cut) && zone.bound(cuts.left(cut), cuts.right(cut)) <= cuts.bound(cut)) {
                if (liesOn(zone, cut)) {
                    reach.addComplement(cuts, cut);
                } else {
                    int bound = onThreshold ? Bounds.lessThan(Bounds.value(cuts.bound(cut))) : cuts.bound(cut);
                    reach.add(cuts.left(cut), cuts.right(cut), bound);
                }
            }
        }
        Dbm later = zone.copy();
        delayConstraints.delay(later);
        if (!later.constrain(reach)) {
            return List.of();
        }
        return split(later).stream()
                .filter(piece -> onThreshold || isOnThreshold(piece.zone()))
                .toList();
    }

    /** The constraints of the cell that a zone lies in. */
    Constraints cellOf(Dbm zone) {
        return split(zone).get(0).constraints();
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
