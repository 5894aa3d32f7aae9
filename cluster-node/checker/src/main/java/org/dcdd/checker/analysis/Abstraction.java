package org.dcdd.checker.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dcdd.zone.LuBounds;

/** The needs of every location at one precision, laid out for quick look-up. It is immutable. */
public final class Abstraction {
    private static final Diagonal[] NO_DIAGONALS = {};

    private final LocalNeeds needs;
    private final LuBounds everywhere;
    private final Diagonal[] diagonalsEverywhere;

    private final LocationTable bounds;

    private final Diagonal[][][] diagonals;

    Abstraction(LocalNeeds needs) {
        this.needs = needs;
        everywhere = new LuBounds(needs.dimension);
        raise(everywhere, flatten(needs.everywhere));
        diagonalsEverywhere = needs.everywhere.diagonals.toArray(NO_DIAGONALS);
        bounds = new LocationTable(
                needs.network,
                needs.ofProcess.stream()
                        .map(process -> process.stream().map(this::flatten).toArray(int[][]::new))
                        .toArray(int[][][]::new));
        diagonals = needs.ofProcess.stream()
                .map(process -> process.stream()
                        .map(location -> location.diagonals.toArray(NO_DIAGONALS))
                        .toArray(Diagonal[][]::new))
                .toArray(Diagonal[][][]::new);
    }

    /** Under bisimulation L and U are one constant. The checker's own clock steers nothing, so it is exempt. */
    private int[] flatten(Needs local) {
        return local.bounds.entrySet().stream()
                .flatMapToInt(entry -> {
                    Precision.Bound bound = entry.getValue();
                    int larger = Math.max(bound.lower(), bound.upper());
                    boolean symmetric = needs.match == Precision.Match.BISIMULATION
                            && entry.getKey() < needs.network.clocks().size();
                    return IntStream.of(
                            entry.getKey(), symmetric ? larger : bound.lower(), symmetric ? larger : bound.upper());
                })
                .toArray();
    }

    private static void raise(LuBounds target, int[] triples) {
        for (int at = 0; at < triples.length; at += 3) {
            target.raise(triples[at], triples[at + 1], triples[at + 2]);
        }
    }

    public int dimension() {
        return needs.dimension;
    }

    /** Why zones may hold valuations that no run reaches or simulates, or nothing if they are exact. */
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
        return needs.anywhere.bounds.values().stream()
                .mapToInt(bound -> Math.max(bound.lower(), bound.upper()))
                .max()
                .orElse(0);
    }

    /** The differences that are compared anywhere. */
    public List<Diagonal> allDiagonals() {
        return List.copyOf(needs.anywhere.diagonals);
    }

    boolean allowsSimulation() {
        return !needs.unrulyDifferences && !inventsDeadEnds();
    }

    /** Whether a deadlock or a time-lock in a zone may be one that no run reaches, even if the model is exact. */
    public boolean inventsDeadEnds() {
        return needs.match == Precision.Match.SUPERSET;
    }

    /** Sets the bounds to those of a discrete state. */
    public void boundsAt(int[] discrete, LuBounds result) {
        result.set(everywhere);
        bounds.raise(discrete, result);
    }

    void diagonalsAt(int[] discrete, List<Diagonal> result) {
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
