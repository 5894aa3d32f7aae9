package org.dcdd.checker.analysis;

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
import org.dcdd.model.Automaton;
import org.dcdd.model.source.Budget;
import org.dcdd.model.source.Limit;
import org.dcdd.zone.LuBounds;

/**
 * Carries what each location of one process needs backwards along the edges, as far as a reset. The largest bounds go
 * first, so that no location's bound is raised twice.
 */
final class Propagation {
    /** Looking at this many edges takes as long as noting one need. */
    private static final int ENTRANCES_PER_NEED = 16;

    private record Entrance(int source, BitSet overwritten) {}

    /** The L or the U of a clock at a location. The other is {@link LuBounds#NONE}. */
    private record Need(int location, int clock, int lower, int upper) {}

    private final Automaton process;
    private final List<Needs> locations;
    private final Budget budget;
    private final Map<Integer, Set<Entrance>> entrances = new HashMap<>();

    Propagation(Automaton process, List<Needs> locations, CertainResets resets, Budget budget) {
        this.process = process;
        this.locations = locations;
        this.budget = budget;
        for (Automaton.Edge edge : process.edges()) {
            if (edge.source() != edge.target()) {
                entrances
                        .computeIfAbsent(edge.target(), unused -> new LinkedHashSet<>())
                        .add(new Entrance(edge.source(), resets.of(edge.update())));
            }
        }
    }

    void run() {
        List<Need> own = ownBounds();
        long clocks = own.stream().mapToInt(Need::clock).distinct().count();
        budget.spend(
                Limit.CLOCK_COLUMNS,
                clocks * locations.size(),
                process.locations().get(0).position());
        for (Need need : own) {
            spread(
                    need.location(),
                    need.clock(),
                    need.clock(),
                    earlier -> earlier.raise(need.clock(), need.lower(), need.upper()));
        }
        List<List<Diagonal>> diagonals =
                locations.stream().map(needs -> List.copyOf(needs.diagonals)).toList();
        for (int location = 0; location < locations.size(); location++) {
            for (Diagonal diagonal : diagonals.get(location)) {
                spread(location, diagonal.left(), diagonal.right(), earlier -> earlier.diagonals.add(diagonal));
            }
        }
    }

    private List<Need> ownBounds() {
        List<Need> own = new ArrayList<>();
        for (int location = 0; location < locations.size(); location++) {
            for (Map.Entry<Integer, Precision.Bound> bound :
                    locations.get(location).bounds.entrySet()) {
                own.add(new Need(location, bound.getKey(), bound.getValue().lower(), LuBounds.NONE));
                own.add(new Need(
                        location,
                        bound.getKey(),
                        LuBounds.NONE,
                        bound.getValue().upper()));
            }
        }
        own.removeIf(need -> need.lower() == need.upper());
        own.sort(Comparator.comparingInt(need -> -Math.max(need.lower(), need.upper())));
        return own;
    }

    /** It stops at a location that does not grow, since whatever made that one need as much is spread as well. */
    private void spread(int start, int clock, int otherClock, Predicate<Needs> grows) {
        Deque<Integer> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            int location = pending.pop();
            Set<Entrance> ways = entrances.getOrDefault(location, Set.of());
            budget.spend(
                    Limit.CLOCK_NEEDS,
                    1L + ways.size() / ENTRANCES_PER_NEED,
                    process.locations().get(location).position());
            for (Entrance way : ways) {
                if (!way.overwritten().get(clock)
                        && !way.overwritten().get(otherClock)
                        && grows.test(locations.get(way.source()))) {
                    pending.push(way.source());
                }
            }
        }
    }
}
