package org.dcdd.semantics.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.zone.LuBounds;

/**
 * Propagates the clock requirements of one process backwards along its edges, until the clock is reset. The largest
 * bounds go first, so that no location's bound is raised twice.
 */
final class BoundPropagation {
    /** Scanning this many edges costs the loading budget as much as recording one requirement. */
    private static final int EDGES_PER_REQUIREMENT = 16;

    private record IncomingEdge(int source, BitSet overwritten) {}

    /** The L or the U of a clock at a location. The other is {@link LuBounds#NONE}. */
    private record PendingBound(int location, int clock, int lower, int upper) {}

    private final Automaton process;
    private final List<ClockRequirements> locations;
    private final LoadingBudget budget;
    private final Map<Integer, Set<IncomingEdge>> incoming = new HashMap<>();

    BoundPropagation(Automaton process, List<ClockRequirements> locations, CertainResets resets, LoadingBudget budget) {
        this.process = process;
        this.locations = locations;
        this.budget = budget;
        for (Automaton.Edge edge : process.edges()) {
            if (edge.source() != edge.target()) {
                incoming.computeIfAbsent(edge.target(), unused -> new LinkedHashSet<>())
                        .add(new IncomingEdge(edge.source(), resets.of(edge.update())));
            }
        }
    }

    void run() {
        List<PendingBound> own = ownBounds();
        long clocks = own.stream().mapToInt(PendingBound::clock).distinct().count();
        budget.spend(LoadingLimit.CLOCK_COLUMNS, clocks * locations.size(), positionOf(0));
        for (PendingBound bound : own) {
            int clock = bound.clock();
            propagate(bound.location(), clock, clock, earlier -> earlier.raise(clock, bound.lower(), bound.upper()));
        }
        List<List<DiagonalConstraint>> diagonals = locations.stream()
                .map(requirements -> List.copyOf(requirements.diagonals))
                .toList();
        for (int location = 0; location < locations.size(); location++) {
            for (DiagonalConstraint diagonal : diagonals.get(location)) {
                propagate(location, diagonal.left(), diagonal.right(), earlier -> earlier.diagonals.add(diagonal));
            }
        }
    }

    private List<PendingBound> ownBounds() {
        List<PendingBound> own = new ArrayList<>();
        IntStream.range(0, locations.size())
                .forEach(location -> locations.get(location).bounds.forEach((clock, bound) -> {
                    own.add(new PendingBound(location, clock, bound.lower(), LuBounds.NONE));
                    own.add(new PendingBound(location, clock, LuBounds.NONE, bound.upper()));
                }));
        own.removeIf(bound -> bound.lower() == bound.upper());
        own.sort(Comparator.comparingInt(bound -> -Math.max(bound.lower(), bound.upper())));
        return own;
    }

    /** Stops at a location that already requires as much, since that requirement is propagated too. */
    private void propagate(int start, int clock, int otherClock, Predicate<ClockRequirements> grows) {
        Deque<Integer> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            int location = pending.pop();
            Set<IncomingEdge> edges = incoming.getOrDefault(location, Set.of());
            budget.spend(
                    LoadingLimit.CLOCK_REQUIREMENTS, 1L + edges.size() / EDGES_PER_REQUIREMENT, positionOf(location));
            for (IncomingEdge edge : edges) {
                if (!edge.overwritten().get(clock)
                        && !edge.overwritten().get(otherClock)
                        && grows.test(locations.get(edge.source()))) {
                    pending.push(edge.source());
                }
            }
        }
    }

    private Position positionOf(int location) {
        return process.locations().get(location).position();
    }
}
