package org.dcdd.semantics.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Extrapolator;
import org.dcdd.zone.LuBounds;
import org.dcdd.zone.ZoneStack;

/**
 * Applies an abstraction at one discrete state at a time.
 *
 * <p>Extrapolation alone is wrong where clock differences are compared. So a zone is first split until each piece lies
 * in one band of every such difference, and a piece is widened only within its bands (Bengtsson and Yi).
 */
public final class ZoneNormaliser {
    private final Abstraction abstraction;
    private final Extrapolator extrapolator;
    private final LuBounds bounds;
    private final List<DiagonalConstraint> diagonals = new ArrayList<>();
    private final ZoneStack pieces = new ZoneStack();
    private final Constraints bands = new Constraints();

    public ZoneNormaliser(Abstraction abstraction) {
        this.abstraction = abstraction;
        this.extrapolator = new Extrapolator(abstraction.dimension());
        this.bounds = new LuBounds(abstraction.dimension());
    }

    /** Chooses the state to which the other methods apply. */
    public void moveTo(int[] discrete) {
        abstraction.boundsAt(discrete, bounds);
        abstraction.diagonalsAt(discrete, diagonals);
    }

    /** Passes on each widened piece of the zone, which is used up. */
    public void widen(Dbm zone, Consumer<Dbm> consumer) {
        bands.clear();
        split(zone, 0, consumer);
    }

    /** Whether zones are split here. If not, a zone can wait and be widened in one go. */
    public boolean splits() {
        return !diagonals.isEmpty();
    }

    /** See {@link Extrapolator#widen(Dbm, Constraints, boolean, LuBounds)}. Only for a state that does not split. */
    public void waitAndWiden(Dbm zone, Constraints invariant, boolean delays) {
        bands.clear();
        extrapolator.widen(zone, invariant, delays, bounds);
    }

    /** While a consumer runs: the constraints that put its piece in its bands. */
    public Constraints bands() {
        return bands;
    }

    private void split(Dbm zone, int depth, Consumer<Dbm> consumer) {
        if (depth == diagonals.size()) {
            extrapolator.widen(zone, bounds);
            zone.constrain(bands);
            consumer.accept(zone);
            return;
        }

        DiagonalConstraint diagonal = diagonals.get(depth);
        int highest = diagonal.highestBand(zone);
        for (int band = diagonal.lowestBand(zone); band <= highest; band++) {
            Dbm piece = band == highest ? zone : pieces.put(depth, zone);
            int mark = bands.size();
            diagonal.addBand(band, bands);
            piece.constrain(bands);
            split(piece, depth + 1, consumer);
            bands.truncate(mark);
        }
    }

    /** Those of the chosen state. No zone subsumes another there unless it does under these. */
    public LuBounds bounds() {
        return bounds;
    }

    /** Whether exploring one widened zone makes exploring another needless, given that it subsumes it under the bounds. */
    public boolean confirmsSubsumption(Dbm large, Dbm small) {
        if (!abstraction.allowsSimulation()) {
            return large.includes(small);
        }
        for (int index = 0; index < diagonals.size(); index++) {
            if (diagonals.get(index).lowestBand(large) != diagonals.get(index).lowestBand(small)) {
                return false;
            }
        }
        return true;
    }
}
