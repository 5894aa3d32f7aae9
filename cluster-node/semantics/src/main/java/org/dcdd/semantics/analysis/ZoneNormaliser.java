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
 * Splits and extrapolates zones according to an {@link Abstraction}, at one discrete state at a time.
 *
 * <p>Extrapolation alone is unsound with diagonal constraints. So a zone is first split until each piece lies in one
 * band of every {@link DiagonalConstraint}, and a piece is extrapolated only within its bands (Bengtsson and Yi).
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

    /** Selects the discrete state to which the other methods apply. */
    public void selectState(int[] discrete) {
        abstraction.boundsAt(discrete, bounds);
        abstraction.diagonalsAt(discrete, diagonals);
    }

    /** Passes each extrapolated piece of the zone to the consumer. Overwrites the zone. */
    public void normalise(Dbm zone, Consumer<Dbm> consumer) {
        bands.clear();
        split(zone, 0, consumer);
    }

    /** Whether the selected state has diagonal constraints. If not, {@link #delayAndExtrapolate} applies. */
    public boolean splits() {
        return !diagonals.isEmpty();
    }

    /** See {@link Extrapolator#extrapolate(Dbm, Constraints, boolean, LuBounds)}. Only if nothing splits. */
    public void delayAndExtrapolate(Dbm zone, Constraints invariant, boolean delays) {
        bands.clear();
        extrapolator.extrapolate(zone, invariant, delays, bounds);
    }

    /** The constraints that confine the current piece to its bands. Valid while a consumer runs. */
    public Constraints bands() {
        return bands;
    }

    private void split(Dbm zone, int depth, Consumer<Dbm> consumer) {
        if (depth == diagonals.size()) {
            extrapolator.extrapolate(zone, bounds);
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

    /** The LU bounds of the selected state. Subsumption under them is necessary, but not always sufficient. */
    public LuBounds bounds() {
        return bounds;
    }

    /** Given that one extrapolated zone subsumes another under {@link #bounds}, whether the other may be dropped. */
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
