package org.dcdd.harness.oracle;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every reachable region state of a network, and the answers that can be read off them. */
public final class RegionGraph {
    private record Moves(List<Rules.State> actions, Optional<Rules.State> delay) {}

    private final Rules rules;
    private final List<Rules.State> initial;
    private final Map<Rules.State, Moves> graph = new LinkedHashMap<>();

    /** The least number of actions that leads to each state. */
    private final Map<Rules.State, Integer> depth = new HashMap<>();

    /**
     * Builds the graph.
     *
     * @param ceiling up to which clock values are exact; it is raised to what the network needs
     * @param differences whether the network or a formula compares two clocks
     */
    public RegionGraph(Net net, int ceiling, boolean differences) {
        rules = new Rules(net);
        // After a reset to 2, a difference depends on the other clock up to that much beyond the largest constant.
        initial = rules.initial(Region.zero(
                net.clocks(), Math.max(ceiling, Generator.MAX_CONSTANT + (differences ? 2 : 0)), differences));
        List<Rules.State> level = initial;
        for (int actions = 0; !level.isEmpty(); actions++) {
            List<Rules.State> next = new ArrayList<>();
            for (Rules.State start : level) {
                Optional<Rules.State> state = Optional.of(start);
                while (state.isPresent() && !graph.containsKey(state.get())) {
                    Moves moves = new Moves(rules.actions(state.get()), rules.delay(state.get()));
                    graph.put(state.get(), moves);
                    depth.put(state.get(), actions);
                    next.addAll(moves.actions());
                    state = moves.delay();
                }
            }
            level = next;
        }
    }

    private Moves movesOf(Rules.State state) {
        return requireNonNull(graph.get(state));
    }

    private boolean holds(Formula formula, Rules.State state) {
        if (formula instanceof Formula.At at) {
            return state.places().get(at.agent()) == at.place();
        } else if (formula instanceof Formula.ValueIs is) {
            return state.v() == is.value();
        } else if (formula instanceof Formula.Clocks clocks) {
            return state.region().satisfies(clocks.atom(), state.v());
        } else if (formula instanceof Formula.Not not) {
            return !holds(not.operand(), state);
        } else if (formula instanceof Formula.Join join) {
            return join.both()
                    ? holds(join.left(), state) && holds(join.right(), state)
                    : holds(join.left(), state) || holds(join.right(), state);
        }
        Moves moves = movesOf(state);
        return moves.actions().isEmpty()
                && moves.delay()
                        .filter(later -> !later.equals(state) && !holds(formula, later))
                        .isEmpty();
    }

    private Stream<Rules.State> where(Formula formula) {
        return graph.keySet().stream().filter(state -> holds(formula, state));
    }

    public long discreteStates() {
        return graph.keySet().stream()
                .map(state -> List.of(state.places(), state.v()))
                .distinct()
                .count();
    }

    public Set<Integer> placesReached(int agent) {
        return graph.keySet().stream().map(state -> state.places().get(agent)).collect(Collectors.toSet());
    }

    public Set<Net.Arrow> arrowsTaken(int agent) {
        return graph.keySet().stream()
                .flatMap(state -> rules.arrowsTaken(state, agent))
                .collect(Collectors.toSet());
    }

    /** The fewest actions that lead to the formula, or nothing if it is unreachable. */
    public OptionalInt distanceTo(Formula target) {
        return where(target).mapToInt(state -> requireNonNull(depth.get(state))).min();
    }

    /** The doubled values that a clock takes where a formula holds. The one after twice the ceiling stands for all above. */
    public SortedSet<Integer> valuesOf(int clock, Formula filter) {
        return where(filter)
                .map(state -> state.region().values().get(clock))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public boolean possiblyAlways(Formula kept) {
        return !Collections.disjoint(initial, startsOfMaximalPaths(kept));
    }

    public boolean leadsTo(Formula premise, Formula goal) {
        return startsOfMaximalPaths(new Formula.Not(goal)).stream().noneMatch(state -> holds(premise, state));
    }

    /** The largest set of states in which each either has no move at all, or a move within the set. */
    private Set<Rules.State> startsOfMaximalPaths(Formula kept) {
        Set<Rules.State> alive = where(kept).collect(Collectors.toCollection(LinkedHashSet::new));
        boolean shrunk = true;
        while (shrunk) {
            shrunk = alive.removeIf(state -> {
                Moves moves = movesOf(state);
                boolean stuck = moves.actions().isEmpty() && moves.delay().isEmpty();
                return !stuck
                        && Stream.concat(moves.actions().stream(), moves.delay().stream())
                                .noneMatch(alive::contains);
            });
        }
        return alive;
    }
}
