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
 * Wang's fixpoint over regions. Each round takes all the actions that can follow each other at once, and then all delays.
 * Only normal states are kept. In any other order, or with the states in between, the sets on the way are far larger.
 */
final class RegionFixpoint {
    /** A round finds most of its results in the caches of the one before, so they get room from the start. */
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
                return new StateSets.Saturated(
                        reached,
                        false,
                        IntStream.range(0, events.size())
                                .filter(event -> space.holdsSomewhere(faults(events.get(event)), reached))
                                .findFirst());
            } else if (canStop.test(reached)) {
                return new StateSets.Saturated(reached, false, OptionalInt.empty());
            }
            grew |= closeUnder(regionRelations.delays());
        }
        return new StateSets.Saturated(reached, true, OptionalInt.empty());
    }

    /** An invariant that fails has done so in the action before a delay. */
    private int faults(Event event) {
        return event.isSilent() ? TermFactory.FALSE : space.faults(event.guard());
    }

    /** Tells whether anything was new. */
    private boolean closeUnder(List<Integer> relations) {
        boolean grew = false;
        for (int idle = 0, next = 0; idle < relations.size(); next = (next + 1) % relations.size()) {
            idle = addNormalForms(sets.image(relations.get(next), reached)) ? 0 : idle + 1;
            grew |= idle == 0;
        }
        return grew;
    }

    /** The set is used up. */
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
