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
 * Finds a run to some states. Saturation does not record how it came by a state, so the ladder searches again, and keeps a
 * growing set, a <em>rung</em>, for each event that adds states. The first rung that holds a state tells the event that leads
 * to it, and a set in which a predecessor lies.
 */
final class TraceSearch {

    /** In which order events are fired, and so which run is found. */
    enum FiringOrder {
        /** Each event goes on from all that is known, so that one sweep can make a long run. */
        CHAINED,
        /** All actions of a sweep start from the same states. */
        FEWEST_ACTIONS,
        /** Time passes only when no action adds anything. */
        LEAST_TIME
    }

    /** An event, with the edges that it takes. */
    record FiredEvent(Event event, List<CompiledEdge> moves) {}

    /** The states between the first and the last follow from the steps. */
    @SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
    record Run(int[] first, List<FiredEvent> steps, int[] last) {}

    /** @param source the rung from which the event was fired */
    private record FrontierSet(StateSet states, int event, int source) {}

    private final StateSpace space;
    private final StateSets sets;
    private final List<Event> events;
    private final int[] relations;
    private final int actions;
    private final FiringOrder pace;
    private final List<FrontierSet> rungs = new ArrayList<>();
    private long cost;
    private int sweeps;

    /** The top rung when the present sweep began. It does not meet the target. */
    private int foot = -1;

    private int actionsFired;

    private TraceSearch(StateSpace space, StateSet start, FiringOrder pace) {
        this.pace = pace;
        this.space = space;
        this.sets = space.sets;
        this.events = space.encoding.events();
        this.relations = events.stream()
                .mapToInt(event -> event.relationWithoutFaults(space.terms))
                .toArray();
        this.actions = (int) events.stream().filter(event -> !event.isSilent()).count();
        rungs.add(new FrontierSet(start.copy(), -1, -1));
        actionsFired = actions;
    }

    /**
     * Climbs one ladder for each pace, with equal effort, until one arrives. Which is the quicker cannot be told beforehand.
     * Nothing if the target is out of reach, or the layers have spent so much effort before it is found.
     */
    static Optional<Run> race(StateSpace space, StateSet start, int target, List<FiringOrder> paces, long mostCost) {
        List<TraceSearch> searches =
                paces.stream().map(pace -> new TraceSearch(space, start, pace)).toList();
        try {
            while (space.sets.fuelUsed() < mostCost) {
                TraceSearch search = Collections.min(searches, Comparator.comparingLong(one -> one.cost));
                long before = space.sets.fuelUsed();
                if (search.actionsFired < search.actions) {
                    search.fireNextAction();
                } else if (space.holdsSomewhere(
                        target, search.rungs.get(search.top()).states())) {
                    return Optional.of(search.runTo(target));
                } else if (!search.beginSweep()) {
                    break;
                }
                search.cost += space.sets.fuelUsed() - before;
            }
            return Optional.empty();
        } finally {
            searches.forEach(
                    search -> search.rungs.forEach(rung -> rung.states().close()));
        }
    }

    /** Lets time pass instead, if that comes first. Returns false if nothing can add states any more. */
    private boolean beginSweep() {
        boolean wasIdle = top() == foot;
        foot = top();
        if (pace == FiringOrder.LEAST_TIME ? wasIdle && tick() : letTimePass()) {
            return true;
        }
        actionsFired = 0;
        sweeps++;
        return !wasIdle;
    }

    /** Sweeps go down and up in turn, since a token may be passed either way. */
    private void fireNextAction() {
        int index = actionsFired++;
        fire(sweeps % 2 == 1 ? index : actions - 1 - index, pace == FiringOrder.FEWEST_ACTIONS ? foot : top());
    }

    private Run runTo(int target) {
        int first = firstRung(foot + 1, top(), states -> space.holdsSomewhere(target, states));
        return descend(first, space.example(target, rungs.get(first).states()));
    }

    private int top() {
        return rungs.size() - 1;
    }

    /** Fires each silent event once. */
    private boolean tick() {
        boolean grew = false;
        for (int event = actions; event < events.size(); event++) {
            grew |= fire(event, top());
        }
        return grew;
    }

    /** Tells whether that has added states. */
    private boolean letTimePass() {
        int start = top();
        boolean grew = true;
        while (grew) {
            grew = tick();
        }
        return top() > start;
    }

    private boolean fire(int event, int source) {
        StateSet known = rungs.get(top()).states();
        try (StateSet image = sets.image(relations[event], rungs.get(source).states());
                StateSet united = sets.union(known, image)) {
            return !united.hasSameStatesAs(known) && rungs.add(new FrontierSet(united.copy(), event, source));
        }
    }

    /** The test must hold for the last. */
    private int firstRung(int from, int to, Predicate<StateSet> test) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(rungs.get(middle).states())) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private Run descend(int last, int[] end) {
        int[] first = end;
        Deque<FiredEvent> steps = new ArrayDeque<>();
        for (int at = last; at > 0; ) {
            FrontierSet rung = rungs.get(at);
            Event event = events.get(rung.event());
            int leadsThere = event.leadsTo(space.terms, first);
            int[] before = space.example(leadsThere, rungs.get(rung.source()).states());
            steps.push(new FiredEvent(
                    event,
                    event.edges(
                            space.terms,
                            space.relations.choicesFor(leadsThere, before).orElseThrow())));
            first = before;
            at = firstRung(0, rung.source(), set -> sets.contains(set, before));
        }
        return new Run(first, List.copyOf(steps), end);
    }
}
