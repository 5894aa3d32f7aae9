package org.dcdd.engine.saturation.encoding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.semantics.analysis.ClockCaps;

/**
 * Chooses the variable order of the diagram. A cell that no event writes gets no level. A process's own clocks lie just
 * below its location. A {@link Hypergraph} of the events orders the rest. The indices of shared arrays then move above
 * their arrays, since otherwise an event would have to remember the whole array until it meets the index.
 *
 * <p>An event passes through every level between its top and its bottom, at a memory access for each. So where events
 * are long, small neighbours share a level, like the submodels of Chung and Ciardo. Where events are short, that costs
 * more than it saves.
 */
final class LevelOrder {
    /** With more indices than this, each process has its own, and they are best left near their processes. */
    private static final int MAX_SHARED_INDICES = 3;

    private static final int LONG_SPAN = 8;
    private static final int MAX_SHARED_VALUES = 16;

    private final LabelEncoder labels;
    private final StateVariables variables;

    /** The variables that must have a level to themselves. */
    private final BitSet unshared = new BitSet();

    private final List<Event> events;

    private LevelOrder(LabelEncoder labels, List<Action> actions) {
        this.events = new EventBuilder(labels, actions, false).ofActions();
        this.labels = labels;
        this.variables = labels.variables;
        // A level has only one choice variable.
        actions.stream()
                .filter(Action::hasFreeChoices)
                .flatMap(action -> action.participants().stream())
                .forEach(participant -> unshared.set(variables.location(participant.process())));
    }

    /** Returns each level's variables. {@code labels} may use any order of all variables that might need a level. */
    static List<List<Integer>> of(LabelEncoder labels, List<Action> actions) {
        return new LevelOrder(labels, actions).levels();
    }

    private List<List<Integer>> levels() {
        List<Integer> order = order();
        List<List<Integer>> levels = new ArrayList<>();
        boolean eventsAreLong = meanSpan(order) > LONG_SPAN;
        long values = Long.MAX_VALUE;
        for (int variable : order) {
            boolean shares = eventsAreLong
                    && !unshared.get(variable)
                    && !variables.isTimed(variable)
                    && variables.initial(variable).length == 1;
            long own = variables.range(variable).size();
            if (!shares || values > MAX_SHARED_VALUES / own) {
                levels.add(new ArrayList<>());
                values = 1;
            }
            levels.get(levels.size() - 1).add(variable);
            values = shares ? values * own : Long.MAX_VALUE;
        }
        return levels;
    }

    private double meanSpan(List<Integer> order) {
        int[] positions = new int[variables.count()];
        Arrays.fill(positions, LevelLayout.NONE);
        IntStream.range(0, order.size()).forEach(position -> positions[order.get(position)] = position);
        return events.stream()
                .map(event -> variablesOf(event.relation(labels.terms))
                        .map(variable -> positions[variable])
                        .filter(position -> position != LevelLayout.NONE)
                        .summaryStatistics())
                .mapToInt(used -> used.getCount() == 0 ? 0 : used.getMax() - used.getMin())
                .average()
                .orElse(0);
    }

    private List<Integer> order() {
        BitSet needed = new BitSet();
        events.stream()
                .flatMap(event -> event.writes().keySet().stream())
                .forEach(level -> labels.levels.variablesOf(level).forEach(needed::set));
        variables.mayNeedLevel().stream()
                .filter(variable -> !variables.isCell(variable))
                .forEach(needed::set);
        Map<Integer, List<Integer>> groups =
                needed.stream().boxed().collect(Collectors.groupingBy(this::representativeOf));
        List<Integer> representatives = groups.keySet().stream().sorted().toList();
        Function<IntStream, List<Integer>> vertices = touched -> touched.filter(needed::get)
                .mapToObj(variable -> Collections.binarySearch(representatives, representativeOf(variable)))
                .distinct()
                .sorted()
                .toList();
        List<List<Integer>> edges =
                ImmutableLists.map(events, event -> vertices.apply(variablesOf(event.relation(labels.terms))));
        Hypergraph graph = new Hypergraph(representatives.size(), edges);
        graph.hubs().forEach(hub -> unshared.set(representatives.get(hub)));
        List<Integer> order = new ArrayList<>(graph.order());
        for (Map<Integer, SymbolicAccess.Address> accesses : labels.computedIndices.values()) {
            IntStream indices = accesses.keySet().stream().flatMapToInt(this::variablesOf);
            IntStream cells = accesses.values().stream().flatMapToInt(address -> Arrays.stream(address.candidates()));
            moveIndicesUp(vertices.apply(indices), vertices.apply(cells), order);
        }
        return order.stream()
                .flatMap(vertex -> requireNonNull(groups.get(representatives.get(vertex))).stream())
                .toList();
    }

    private IntStream variablesOf(int term) {
        return labels.levels.variablesIn(labels.terms, term);
    }

    private int representativeOf(int variable) {
        int owner =
                variables.isClock(variable) ? variables.caps.owner(variable - variables.clock(0)) : ClockCaps.NO_OWNER;
        return owner == ClockCaps.NO_OWNER ? variable : variables.location(owner);
    }

    private static void moveIndicesUp(List<Integer> indices, List<Integer> array, List<Integer> order) {
        Set<Integer> cells = Set.copyOf(array);
        for (int index : indices.size() <= MAX_SHARED_INDICES ? indices : List.<Integer>of()) {
            int from = order.indexOf(index);
            IntStream.range(0, from)
                    .filter(position -> cells.contains(order.get(position)))
                    .findFirst()
                    .ifPresent(top -> order.add(top, order.remove(from)));
        }
    }
}
