package org.dcdd.checker.saturation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.dcdd.checker.event.Event;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.model.code.Move;

/**
 * Finds a run to some states. Saturation does not record how it came by a state, so the ladder searches again, and keeps a
 * growing set, a <em>rung</em>, for each event that adds states. The first rung that holds a state tells the event that leads
 * to it, and a set in which a predecessor lies.
 */
public final class Ladder implements AutoCloseable {

    /** In which order events are fired, and so which run is found. */
    public enum Pace {
        /** Each event goes on from all that is known, so that one sweep can make a long run. */
        ANY,
        /** All actions of a sweep start from the same states. */
        FEWEST_ACTIONS,
        /** Time passes only when no action adds anything. */
        LEAST_TIME
    }

    /** A run in whole ticks. A step without edges is one. */
    public record Run(List<int[]> states, List<List<Move>> steps) {}

    /** @param source the rung from which the event was fired */
    private record Rung(StateSet states, int event, int source) {}

    private final StateSpace space;
    private final StateSets sets;
    private final List<Event> events;
    private final int[] relations;
    private final int actions;
    private final List<Rung> rungs = new ArrayList<>();

    public Ladder(StateSpace space, StateSet start) {
        this.space = space;
        this.sets = space.sets;
        this.events = space.encoding.events();
        this.relations = events.stream()
                .mapToInt(event -> event.relationWithoutFaults(space.terms))
                .toArray();
        this.actions = (int) events.stream().filter(event -> !event.isTick()).count();
        rungs.add(new Rung(start.copy(), -1, -1));
    }

    /** Nothing if the target is out of reach, or the layers have made so many calls before it is found. */
    public Optional<Run> climbTo(int target, Pace pace, long mostCalls) {
        int missed = -1;
        for (int sweep = 0; !space.holdsSomewhere(target, rungs.get(top()).states()); sweep++) {
            missed = top();
            if (pace == Pace.LEAST_TIME) {
                sweep(sweep % 2 == 1, false, mostCalls);
                if (top() == missed) {
                    tick();
                }
            } else if (!letTimePass()) {
                sweep(sweep % 2 == 1, pace == Pace.FEWEST_ACTIONS, mostCalls);
            }
            if (top() == missed) {
                return Optional.empty();
            }
        }
        int first = firstRung(missed + 1, top(), states -> space.holdsSomewhere(target, states));
        return Optional.of(descend(first, space.example(target, rungs.get(first).states())));
    }

    private int top() {
        return rungs.size() - 1;
    }

    private void sweep(boolean upwards, boolean fromOneRung, long mostCalls) {
        int start = top();
        for (int index = 0; index < actions && sets.calls() < mostCalls; index++) {
            fire(upwards ? actions - 1 - index : index, fromOneRung ? start : top());
        }
    }

    private boolean tick() {
        return actions < events.size() && fire(actions, top());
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
            return !united.hasSameStatesAs(known) && rungs.add(new Rung(united.copy(), event, source));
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
        Deque<int[]> states = new ArrayDeque<>(List.of(end));
        Deque<List<Move>> steps = new ArrayDeque<>();
        for (int at = last; at > 0; ) {
            Rung rung = rungs.get(at);
            Event event = events.get(rung.event());
            int leadsThere = event.leadsTo(space.terms, states.getFirst());
            int[] before = space.example(leadsThere, rungs.get(rung.source()).states());
            steps.push(event.moves(
                    space.terms, space.relations.choicesFor(leadsThere, before).orElseThrow()));
            states.push(before);
            at = firstRung(0, rung.source(), set -> sets.contains(set, before));
        }
        return new Run(List.copyOf(states), List.copyOf(steps));
    }

    @Override
    public void close() {
        rungs.forEach(rung -> rung.states().close());
    }
}
