package org.dcdd.checker.liveness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.checker.graph.Stay;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/**
 * Cuts zones along a condition's clock constraints, so that the condition is the same throughout each <em>cell</em>. A
 * constant that a single clock is compared to gets a cell of its own, a <em>threshold</em>. Time then leads from each
 * cell straight into the next, with no third in between.
 */
final class Cells {
    /** Part of a zone, and the constraints that tell its cell. */
    record Piece(Dbm zone, Constraints cell) {}

    /** Each is an upper bound on a single clock, or a bound on a difference. */
    private final Constraints cuts = new Constraints();

    Cells(Constraints atoms) {
        for (int at = 0; at < atoms.size(); at++) {
            int left = atoms.left(at);
            int right = atoms.right(at);
            if (left != 0 && right != 0) {
                cuts.add(left, right, atoms.bound(at));
            } else {
                int constant = right == 0 ? Bounds.value(atoms.bound(at)) : -Bounds.value(atoms.bound(at));
                cuts.add(left + right, 0, Bounds.lessThan(constant));
                cuts.add(left + right, 0, Bounds.atMost(constant));
            }
        }
    }

    List<Piece> split(Dbm zone) {
        List<Piece> pieces = List.of(new Piece(zone.copy(), new Constraints()));
        for (int cut = 0; cut < cuts.size(); cut++) {
            List<Piece> finer = new ArrayList<>();
            for (Piece piece : pieces) {
                Constraints below = piece.cell().copy();
                below.add(cuts.left(cut), cuts.right(cut), cuts.bound(cut));
                Constraints above = piece.cell().copy();
                above.addComplement(cuts, cut);
                for (Constraints cell : List.of(below, above)) {
                    Dbm part = piece.zone().copy();
                    if (part.constrain(cell)) {
                        finer.add(new Piece(part, cell));
                    }
                }
            }
            pieces = finer;
        }
        return pieces;
    }

    /** The cells that time leads into next, from a zone that lies in one cell. */
    List<Piece> next(Dbm zone, Stay stay) {
        if (cuts.size() == 0 || !stay.delays()) {
            return List.of();
        }
        boolean onThreshold = isOnThreshold(zone, stay);
        Constraints reach = new Constraints();
        for (int cut = 0; cut < cuts.size(); cut++) {
            if (isThreshold(cut, stay) && zone.bound(cuts.left(cut), 0) <= cuts.bound(cut)) {
                if (liesOn(zone, cut)) {
                    reach.addComplement(cuts, cut);
                } else {
                    reach.add(
                            cuts.left(cut),
                            0,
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
                .filter(piece -> onThreshold || isOnThreshold(piece.zone(), stay))
                .toList();
    }

    /** The constraints of the cell that a zone lies in. */
    Constraints around(Dbm zone) {
        return split(zone).get(0).cell();
    }

    private boolean isThreshold(int cut, Stay stay) {
        return cuts.right(cut) == 0 && !Bounds.isStrict(cuts.bound(cut)) && stay.runs(cuts.left(cut));
    }

    private boolean liesOn(Dbm zone, int cut) {
        int clock = cuts.left(cut);
        return zone.bound(clock, 0) == cuts.bound(cut)
                && zone.bound(0, clock) == Bounds.atMost(-Bounds.value(cuts.bound(cut)));
    }

    private boolean isOnThreshold(Dbm zone, Stay stay) {
        return IntStream.range(0, cuts.size()).anyMatch(cut -> isThreshold(cut, stay) && liesOn(zone, cut));
    }
}
