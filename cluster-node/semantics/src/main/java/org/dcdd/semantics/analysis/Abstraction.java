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

    private final LocationRequirements requirements;

    private final DiagonalConstraint[] diagonalsEverywhere;

    private final BoundsTable bounds;

    private final DiagonalConstraint[][][] diagonals;

    Abstraction(LocationRequirements requirements) {
        this.requirements = requirements;
        LuBounds everywhere = new LuBounds(requirements.dimension);
        boundsOf(requirements.everywhere)
                .forEach((clock, bound) -> everywhere.raise(clock, bound.lower(), bound.upper()));
        diagonalsEverywhere = requirements.everywhere.diagonals.toArray(NO_DIAGONALS);
        List<List<Map<Integer, Precision.Bound>>> local = requirements.ofProcess.stream()
                .map(process -> process.stream().map(this::boundsOf).toList())
                .toList();
        bounds = new BoundsTable(requirements.network, everywhere, local);
        diagonals = requirements.ofProcess.stream()
                .map(process -> process.stream()
                        .map(location -> location.diagonals.toArray(NO_DIAGONALS))
                        .toArray(DiagonalConstraint[][]::new))
                .toArray(DiagonalConstraint[][][]::new);
    }

    /** Under bisimulation both L and U are their maximum, except for the observer clock, which no guard reads. */
    private Map<Integer, Precision.Bound> boundsOf(ClockRequirements local) {
        if (requirements.match != Precision.Match.BISIMULATION) {
            return local.bounds;
        }
        Map<Integer, Precision.Bound> symmetric = new HashMap<>(local.bounds);
        int observer = requirements.network.clocks().size();
        symmetric.replaceAll(
                (clock, bound) -> clock < observer ? new Precision.Bound(bound.larger(), bound.larger()) : bound);
        return symmetric;
    }

    public int dimension() {
        return requirements.dimension;
    }

    /** Why zones may hold valuations that no run reaches or simulates, or empty if the abstraction is exact. */
    public Optional<String> inexactness() {
        if (requirements.stopwatches) {
            return Optional.of("stopwatches are over-approximated");
        }
        return requirements.inexactDiagonals
                ? Optional.of("clock differences are over-approximated where a clock is copied with an offset")
                : Optional.empty();
    }

    /** The largest constant that any clock is compared to. */
    public int largestConstant() {
        return requirements.anywhere.largestConstant();
    }

    /** The diagonal constraints of all locations and of the query. */
    public List<DiagonalConstraint> allDiagonals() {
        return List.copyOf(requirements.anywhere.diagonals);
    }

    boolean allowsSimulation() {
        return !requirements.inexactDiagonals && !mayAddDeadlocks();
    }

    /** Whether a deadlock or a time-lock in a zone may be one that no run reaches, even if the model is exact. */
    public boolean mayAddDeadlocks() {
        return requirements.match == Precision.Match.SUPERSET;
    }

    public ClockCaps caps() {
        return new ClockCaps(requirements, false, 1);
    }

    /** The caps for the region encoding, in halves of the {@link ClockAnalysis#unit}. */
    public ClockCaps capsOfRegions(int unit) {
        return new ClockCaps(requirements, true, unit);
    }

    /** Writes the LU bounds of a discrete state to {@code result}. */
    public void boundsAt(int[] discrete, LuBounds result) {
        bounds.boundsAt(discrete, result);
    }

    void diagonalsAt(int[] discrete, List<DiagonalConstraint> result) {
        result.clear();
        if (requirements.anywhere.diagonals.isEmpty()) {
            return;
        }
        Collections.addAll(result, diagonalsEverywhere);
        for (int process = 0; process < diagonals.length; process++) {
            Collections.addAll(result, diagonals[process][discrete[requirements.network.locationIndex(process)]]);
        }
    }
}
