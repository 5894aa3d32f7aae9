package org.dcdd.engine.saturation;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.engine.saturation.encoding.Event;
import org.dcdd.engine.saturation.encoding.RegionRelations;
import org.dcdd.engine.saturation.term.TermFactory;

/**
 * Wang's fixpoint over regions. Each round closes the set under actions, and then under delays. Only states in normal
 * form are kept. In any other order, or with the intermediate states, the sets grow far larger.
 */
final class RegionFixpoint {
    /** A round finds most of its results in the caches of the round before, so the layers start with room for them. */
    static final long INITIAL_LAYER_BYTES = 64 << 20;

    private final StateSpace space;
    private final StateSets sets;
    private final RegionRelations regionRelations;
    private StateSet reached;

    RegionFixpoint(StateSpace space, RegionRelations regionRelations, StateSet start) {
        this.space = space;
        this.sets = space.sets;
        this.regionRelations = regionRelations;
        this.reached = start.copy();
    }

    StateSets.Saturated run(Predicate<StateSet> canStop) {
        List<Event> events = space.encoding.events();
        int anyFails = space.terms.any(events.stream().map(this::faults).toList());
        boolean grew = true;
        while (grew) {
            sets.beginRound();
            grew = closeUnder(regionRelations.actions());
            if (space.holdsSomewhere(anyFails, reached)) {
                OptionalInt faulty = IntStream.range(0, events.size())
                        .filter(event -> space.holdsSomewhere(faults(events.get(event)), reached))
                        .findFirst();
                return new StateSets.Saturated(reached, false, faulty);
            } else if (canStop.test(reached)) {
                return new StateSets.Saturated(reached, false, OptionalInt.empty());
            }
            grew |= closeUnder(regionRelations.delays());
        }
        return new StateSets.Saturated(reached, true, OptionalInt.empty());
    }

    /** A delay has no faults of its own: a failing invariant has already failed in the action before it. */
    private int faults(Event event) {
        return event.isSilent() ? TermFactory.FALSE : space.faults(event.guard());
    }

    /** Returns whether any state was added. */
    private boolean closeUnder(List<Integer> relations) {
        boolean grew = false;
        for (int idle = 0, next = 0; idle < relations.size(); next = (next + 1) % relations.size()) {
            idle = addNormalForms(sets.image(relations.get(next), reached)) ? 0 : idle + 1;
            grew |= idle == 0;
        }
        return grew;
    }

    /** Adds the normal forms of some states to those reached, and closes the argument. Returns whether any was new. */
    private boolean addNormalForms(StateSet states) {
        try (states;
                StateSet intermediate = states.isEmpty()
                        ? states.copy()
                        : sets.saturate(states, found -> false).states();
                StateSet normal = sets.image(regionRelations.normal(), intermediate);
                StateSet before = reached) {
            reached = sets.union(before, normal);
            return !reached.hasSameStatesAs(before);
        }
    }
}
