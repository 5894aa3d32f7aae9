package org.dcdd.semantics.analysis;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dcdd.zone.LuBounds;

/** The LU bounds and diagonal constraints of every location at one {@link Precision}. It is immutable. */
public final class Abstraction {
    private static final DiagonalConstraint[] NO_DIAGONALS = {};

    private final LocationRequirements needs;

    private final DiagonalConstraint[] diagonalsEverywhere;

    private final BoundsTable bounds;

    private final DiagonalConstraint[][][] diagonals;

    Abstraction(LocationRequirements needs) {
        this.needs = needs;
        LuBounds everywhere = new LuBounds(needs.dimension);
        boundsOf(needs.everywhere).forEach((clock, bound) -> everywhere.raise(clock, bound.lower(), bound.upper()));
        diagonalsEverywhere = needs.everywhere.diagonals.toArray(NO_DIAGONALS);
        bounds = new BoundsTable(
                needs.network,
                everywhere,
                needs.ofProcess.stream()
                        .map(process -> process.stream().map(this::boundsOf).toList())
                        .toList());
        diagonals = needs.ofProcess.stream()
                .map(process -> process.stream()
                        .map(location -> location.diagonals.toArray(NO_DIAGONALS))
                        .toArray(DiagonalConstraint[][]::new))
                .toArray(DiagonalConstraint[][][]::new);
    }

    /** Under bisimulation both L and U are their maximum, except for the observer clock, which no guard reads. */
    private Map<Integer, Precision.Bound> boundsOf(ClockRequirements local) {
        if (needs.match != Precision.Match.BISIMULATION) {
            return local.bounds;
        }
        Map<Integer, Precision.Bound> symmetric = new HashMap<>(local.bounds);
        int observer = needs.network.clocks().size();
        symmetric.replaceAll(
                (clock, bound) -> clock < observer ? new Precision.Bound(bound.larger(), bound.larger()) : bound);
        return symmetric;
    }

    public int dimension() {
        return needs.dimension;
    }

    /** Why zones may hold valuations that no run reaches or simulates, or empty if the abstraction is exact. */
    public Optional<String> inexactness() {
        if (needs.stopwatches) {
            return Optional.of("stopwatches are over-approximated");
        }
        return needs.unrulyDifferences
                ? Optional.of("clock differences are over-approximated where a clock is copied with an offset")
                : Optional.empty();
    }

    /** The largest constant that any clock is compared to. */
    public int largestConstant() {
        return needs.anywhere.largestConstant();
    }

    /** The diagonal constraints of all locations and of the query. */
    public List<DiagonalConstraint> allDiagonals() {
        return List.copyOf(needs.anywhere.diagonals);
    }

    boolean allowsSimulation() {
        return !needs.unrulyDifferences && !inventsDeadEnds();
    }

    /** Whether a deadlock or a time-lock in a zone may be one that no run reaches, even if the model is exact. */
    public boolean inventsDeadEnds() {
        return needs.match == Precision.Match.SUPERSET;
    }

    public ClockCaps caps() {
        return new ClockCaps(needs, false, 1);
    }

    /** The caps for the region encoding, in halves of the {@link ClockAnalysis#unit}. */
    public ClockCaps capsOfRegions(int unit) {
        return new ClockCaps(needs, true, unit);
    }

    /** Writes the LU bounds of a discrete state to {@code result}. */
    public void boundsAt(int[] discrete, LuBounds result) {
        bounds.boundsAt(discrete, result);
    }

    void diagonalsAt(int[] discrete, List<DiagonalConstraint> result) {
        result.clear();
        if (needs.anywhere.diagonals.isEmpty()) {
            return;
        }
        Collections.addAll(result, diagonalsEverywhere);
        for (int process = 0; process < diagonals.length; process++) {
            Collections.addAll(result, diagonals[process][discrete[needs.network.locationIndex(process)]]);
        }
    }
}
