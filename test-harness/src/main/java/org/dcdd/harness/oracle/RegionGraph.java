package org.dcdd.harness.oracle;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Term;

/**
 * The reachable region states of a network, and the answers that can be read off them. Where the oracle cannot
 * determine all successors of a state, its answers allow for any.
 */
public final class RegionGraph {
    private enum Truth {
        TRUE,
        FALSE,
        ERROR,
        UNDETERMINED
    }

    /** A state, the least number of actions that leads to it, its moves, and the source of each move into it. */
    private record Node(int number, State state, int depth, Successors moves, List<Node> predecessors) {}

    private final FlatNetwork network;
    private final int ceiling;
    private final Successors initial;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<State, Node> nodeOfState = new HashMap<>();

    private final boolean exact;

    /**
     * Builds the whole graph.
     *
     * @param ceiling the constant up to which clock values are exact; it is raised as far as constants up to 3 need
     * @param differences whether the network or a formula compares two clocks
     */
    public RegionGraph(Net net, int ceiling, boolean differences) {
        this(net, ceiling, differences, Integer.MAX_VALUE);
    }

    /** Builds part of the graph, by expanding at most {@code maxStates} states. */
    public RegionGraph(Net net, int ceiling, boolean differences, int maxStates) {
        // After a reset to 2, a difference depends on the other clock up to that much beyond the largest constant.
        this.ceiling = Math.max(ceiling, Region.LARGEST_DIFFERENCE + (differences ? 2 : 0));
        network = new FlatNetwork(net, this.ceiling, differences);
        initial = Successors.initial(network);
        List<Successors.Action> level = initial.actions;
        for (int depth = 0; !level.isEmpty(); depth++) {
            List<Successors.Action> next = new ArrayList<>();
            for (Successors.Action action : level) {
                State state = action.target();
                while (state != null && !nodeOfState.containsKey(state)) {
                    Successors moves = new Successors(network, state);
                    moves.incomplete = nodes.size() >= maxStates;
                    Node node = new Node(
                            nodes.size(), state, depth, moves.incomplete ? moves : moves.compute(), new ArrayList<>());
                    nodes.add(node);
                    nodeOfState.put(state, node);

                    next.addAll(moves.actions);
                    state = moves.delay;
                }
            }
            level = next;
        }
        for (Node node : nodes) {
            targetsOf(node.moves()).forEach(target -> target.predecessors().add(node));
        }
        exact = !anywhere(moves -> moves.incomplete || moves.mayFail);
    }

    private List<Node> targetsOf(Successors moves) {
        List<Node> targets = new ArrayList<>();
        moves.actions.forEach(action -> targets.add(nodeOf(action.target())));
        if (moves.delay != null) {
            targets.add(nodeOf(moves.delay));
        }
        return targets;
    }

    private Node nodeOf(State state) {
        return requireNonNull(nodeOfState.get(state));
    }

    private boolean anywhere(Predicate<Successors> property) {
        return property.test(initial) || nodes.stream().map(Node::moves).anyMatch(property);
    }

    /**
     * Whether the graph has every reachable state, and no label fails. Only then are counts, distances and values
     * exact.
     */
    public boolean isExact() {
        return exact;
    }

    private Interpreter interpreter(Node node) {
        return new Interpreter(node.state(), () -> isDeadlocked(node));
    }

    private boolean isDeadlocked(Node node) {
        Successors moves = node.moves();
        if (moves.actions.isEmpty() && (moves.incomplete || moves.mayFail)) {
            throw new Undetermined("whether an action is possible");
        }
        return moves.actions.isEmpty()
                && (moves.delay == null || moves.delay.equals(node.state()) || isDeadlocked(nodeOf(moves.delay)));
    }

    /** The formula's value in each node, by the node's number. */
    private List<Truth> truths(Term formula) {
        List<Truth> truths = new ArrayList<>();
        for (Node node : nodes) {
            try {
                truths.add(interpreter(node).holds(formula, network.queryScope) ? Truth.TRUE : Truth.FALSE);
            } catch (ModelError error) {
                truths.add(Truth.ERROR);
            } catch (Undetermined undetermined) {
                truths.add(Truth.UNDETERMINED);
            }
        }
        return truths;
    }

    private boolean mayFail(List<Truth> truths) {
        return !isExact() || truths.contains(Truth.ERROR) || truths.contains(Truth.UNDETERMINED);
    }

    public long discreteStates() {
        return nodes.stream()
                .map(node -> Arrays.toString(node.state().memory()))
                .distinct()
                .count();
    }

    public Set<Integer> locationsReached(int process) {
        return nodes.stream().map(node -> node.state().memory()[process]).collect(Collectors.toSet());
    }

    public Set<Template.Edge> edgesTaken(int process) {
        return nodes.stream()
                .flatMap(node -> node.moves().actions.stream())
                .flatMap(action -> action.parts().stream())
                .filter(part -> part.process() == process)
                .map(Successors.EnabledEdge::edge)
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** A search that finds no witness has seen every state, so it must have met each certain error. */
    public Expectation reaches(Term target) {
        List<Truth> truths = truths(target);
        return new Expectation(
                truths.contains(Truth.TRUE)
                        || truths.contains(Truth.UNDETERMINED)
                        || anywhere(moves -> moves.incomplete),
                !truths.contains(Truth.TRUE) && !truths.contains(Truth.ERROR) && !anywhere(moves -> moves.mustFail),
                mayFail(truths));
    }

    /** The fewest actions that lead to the formula, or nothing if the graph has no state that satisfies it. */
    public OptionalInt distanceTo(Term target) {
        int first = truths(target).indexOf(Truth.TRUE);
        return first < 0 ? OptionalInt.empty() : OptionalInt.of(nodes.get(first).depth());
    }

    /**
     * The doubled values that an integer, a clock or their sum takes where a formula holds.
     *
     * @param leastAboveCeiling from here on the values are not known, except that some is reached; the largest int if
     *     no clock passes the ceiling
     */
    public record Values(SortedSet<Integer> doubled, int leastAboveCeiling, boolean ofClock) {}

    /** Empty unless the graph is exact, and neither term ever fails. */
    public Optional<Values> valuesOf(Term subject, Term filter) {
        List<Truth> truths = truths(filter);
        if (mayFail(truths)) {
            return Optional.empty();
        }
        TreeSet<Integer> values = new TreeSet<>();
        int leastAboveCeiling = Integer.MAX_VALUE;
        boolean ofClock = false;
        for (Node node : nodes) {
            if (truths.get(node.number()) == Truth.TRUE) {
                Value.ClockSum sum;
                try {
                    sum = Arithmetic.asSum(interpreter(node).value(subject, network.queryScope));
                } catch (ModelError | Undetermined noValue) {
                    return Optional.empty();
                }
                int time = sum.plus() == Region.NONE ? 0 : node.state().region().valueOf(sum.plus());
                ofClock |= sum.plus() != Region.NONE;
                values.add(time + 2 * sum.offset());
                if (time > 2 * ceiling) {
                    leastAboveCeiling = Math.min(leastAboveCeiling, time + 2 * sum.offset());
                }
            }
        }
        int limit = leastAboveCeiling;
        return Optional.of(new Values(
                values.stream().map(value -> Math.min(value, limit)).collect(Collectors.toCollection(TreeSet::new)),
                limit,
                ofClock));
    }

    public Expectation possiblyAlways(Term invariant) {
        List<Truth> truths = truths(invariant);
        boolean[] certain = startsOfMaximalPaths(truths, false);
        boolean[] possible = startsOfMaximalPaths(truths, true);
        List<Node> starts = targetsOf(initial);
        return new Expectation(
                initial.incomplete || starts.stream().anyMatch(node -> possible[node.number()]),
                starts.stream().noneMatch(node -> certain[node.number()]),
                mayFail(truths));
    }

    public Expectation leadsTo(Term premise, Term goal) {
        List<Truth> premises = truths(premise);
        List<Truth> avoided = truths(Term.not(goal));
        boolean[] certain = startsOfMaximalPaths(avoided, false);
        boolean[] possible = startsOfMaximalPaths(avoided, true);
        return new Expectation(
                nodes.stream().noneMatch(node -> premises.get(node.number()) == Truth.TRUE && certain[node.number()]),
                anywhere(moves -> moves.incomplete)
                        || nodes.stream()
                                .anyMatch(
                                        node -> premises.get(node.number()) != Truth.FALSE && possible[node.number()]),
                mayFail(premises) || mayFail(avoided));
    }

    /**
     * The largest set of states that satisfy a formula, and each of which has no move at all or a move within the set.
     *
     * @param inDoubt whether a state belongs to the set if the oracle cannot tell
     */
    private boolean[] startsOfMaximalPaths(List<Truth> invariant, boolean inDoubt) {
        boolean[] inSet = new boolean[nodes.size()];
        int[] movesLeft = new int[nodes.size()];
        Deque<Node> removed = new ArrayDeque<>();
        for (Node node : nodes) {
            Truth truth = invariant.get(node.number());
            boolean doubtful = node.moves().incomplete || node.moves().mayFail;
            inSet[node.number()] = inDoubt ? truth != Truth.FALSE : truth == Truth.TRUE && !doubtful;
            movesLeft[node.number()] = node.moves().count() + (doubtful ? 1 : 0);
            if (!inSet[node.number()]) {
                removed.add(node);
            }
        }
        while (!removed.isEmpty()) {
            for (Node before : removed.remove().predecessors()) {
                if (--movesLeft[before.number()] == 0 && inSet[before.number()]) {
                    inSet[before.number()] = false;
                    removed.add(before);
                }
            }
        }
        return inSet;
    }
}
