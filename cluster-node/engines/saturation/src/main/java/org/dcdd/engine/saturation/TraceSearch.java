package org.dcdd.engine.saturation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.engine.saturation.encoding.Event;
import org.dcdd.model.code.CompiledEdge;

/**
 * Finds a run to a set of states. Saturation does not record how it reached a state, so this class searches again, and
 * keeps a cumulative {@link FrontierSet} for each firing that adds states. The first such set that holds a state gives
 * the event that leads to it, and a set that holds a predecessor. A <em>sweep</em> fires each action once.
 */
final class TraceSearch {

    /** The order in which events are fired, which determines the run that is found. */
    enum FiringOrder {
        /** Each event fires from all states known so far, so that one sweep can make a long run. */
        CHAINED,
        /** All actions of a sweep start from the same states. */
        FEWEST_ACTIONS,
        /** Time passes only when no action adds anything. */
        LEAST_TIME
    }

    /** An event, with the edges that it takes. */
    record FiredEvent(Event event, List<CompiledEdge> edges) {}

    /** A run with its first and last state. The states in between follow from the steps. */
    @SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
    record Run(int[] first, List<FiredEvent> steps, int[] last) {}

    /** @param source the index of the frontier set from which the event was fired */
    private record FrontierSet(StateSet states, int event, int source) {}

    private final StateSpace space;
    private final StateSets sets;
    private final List<Event> events;
    private final int[] relations;
    private final int actions;
    private final FiringOrder order;
    private final List<FrontierSet> frontiers = new ArrayList<>();
    private long cost;
    private int sweeps;

    /** The index of the last frontier set when the current sweep began. That set has no target state. */
    private int sweepStart = -1;

    private int actionsFired;

    private TraceSearch(StateSpace space, StateSet start, FiringOrder order) {
        this.order = order;
        this.space = space;
        this.sets = space.sets;
        this.events = space.encoding.events();
        this.relations = events.stream()
                .mapToInt(event -> event.relationWithoutFaults(space.terms))
                .toArray();
        this.actions = (int) events.stream().filter(event -> !event.isSilent()).count();
        frontiers.add(new FrontierSet(start.copy(), -1, -1));
        actionsFired = actions;
    }

    /**
     * Interleaves one search for each order, at equal cost, until one reaches the target. The quickest order cannot be
     * predicted. Returns empty if the target is unreachable, or if the layers' total cost reaches {@code maxCost}.
     */
    static Optional<Run> findRun(StateSpace space, StateSet start, int target, List<FiringOrder> orders, long maxCost) {
        List<TraceSearch> searches = orders.stream()
                .map(order -> new TraceSearch(space, start, order))
                .toList();
        try {
            while (space.sets.fuelUsed() < maxCost) {
                TraceSearch search = Collections.min(searches, Comparator.comparingLong(one -> one.cost));
                long before = space.sets.fuelUsed();
                if (search.actionsFired < search.actions) {
                    search.fireNextAction();
                } else if (space.holdsSomewhere(
                        target, search.frontiers.get(search.lastFrontier()).states())) {
                    return Optional.of(search.runTo(target));
                } else if (!search.beginSweep()) {
                    break;
                }
                search.cost += space.sets.fuelUsed() - before;
            }
            return Optional.empty();
        } finally {
            searches.forEach(search ->
                    search.frontiers.forEach(frontier -> frontier.states().close()));
        }
    }

    /** Starts the next sweep, or lets time pass if that comes first. Returns false if no event can add states. */
    private boolean beginSweep() {
        boolean wasIdle = lastFrontier() == sweepStart;
        sweepStart = lastFrontier();
        if (order == FiringOrder.LEAST_TIME ? wasIdle && fireSilentEvents() : letTimePass()) {
            return true;
        }
        actionsFired = 0;
        sweeps++;
        return !wasIdle;
    }

    /** Sweeps alternate in direction, since a model may pass a token either way. */
    private void fireNextAction() {
        int index = actionsFired++;
        fire(
                sweeps % 2 == 1 ? index : actions - 1 - index,
                order == FiringOrder.FEWEST_ACTIONS ? sweepStart : lastFrontier());
    }

    private Run runTo(int target) {
        int first = firstFrontier(sweepStart + 1, lastFrontier(), states -> space.holdsSomewhere(target, states));
        return traceBack(first, space.example(target, frontiers.get(first).states()));
    }

    private int lastFrontier() {
        return frontiers.size() - 1;
    }

    /** Fires each silent event once, and returns whether that added states. */
    private boolean fireSilentEvents() {
        boolean grew = false;
        for (int event = actions; event < events.size(); event++) {
            grew |= fire(event, lastFrontier());
        }
        return grew;
    }

    /** Fires silent events until they add nothing, and returns whether they added states. */
    private boolean letTimePass() {
        int start = lastFrontier();
        boolean grew = true;
        while (grew) {
            grew = fireSilentEvents();
        }
        return lastFrontier() > start;
    }

    private boolean fire(int event, int source) {
        StateSet known = frontiers.get(lastFrontier()).states();
        try (StateSet image = sets.image(relations[event], frontiers.get(source).states());
                StateSet united = sets.union(known, image)) {
            return !united.hasSameStatesAs(known) && frontiers.add(new FrontierSet(united.copy(), event, source));
        }
    }

    /** Finds by bisection the first frontier set in a range that passes a test. The last one must pass. */
    private int firstFrontier(int from, int to, Predicate<StateSet> test) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(frontiers.get(middle).states())) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private Run traceBack(int last, int[] end) {
        int[] first = end;
        Deque<FiredEvent> steps = new ArrayDeque<>();
        for (int at = last; at > 0; ) {
            FrontierSet frontier = frontiers.get(at);
            Event event = events.get(frontier.event());
            int leadsThere = event.leadsTo(space.terms, first);
            int[] before =
                    space.example(leadsThere, frontiers.get(frontier.source()).states());
            steps.push(new FiredEvent(
                    event,
                    event.edges(
                            space.terms,
                            space.relations.choicesFor(leadsThere, before).orElseThrow())));
            first = before;
            at = firstFrontier(0, frontier.source(), set -> sets.contains(set, before));
        }
        return new Run(first, List.copyOf(steps), end);
    }
}
