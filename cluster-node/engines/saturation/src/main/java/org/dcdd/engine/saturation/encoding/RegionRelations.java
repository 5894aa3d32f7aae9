package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.engine.saturation.term.TermFactory;

/**
 * The transition relations with which saturation explores regions, without the steps that fault. The diagram's own
 * events are only the permutations, so saturating any set adds the normal form of each of its states.
 *
 * @param actions one relation for each action, which unites all processes' copies of it
 * @param normal the relation that keeps only the normal states of a set
 */
public record RegionRelations(List<Integer> actions, List<Integer> delays, int normal) {

    static RegionRelations of(TermFactory terms, List<Event> actions, RegionEvents events) {
        Map<Object, List<Integer>> byAction = new LinkedHashMap<>();
        for (Event action : actions) {
            byAction.computeIfAbsent(action.copyKey(), unused -> new ArrayList<>())
                    .add(action.relationWithoutFaults(terms));
        }
        return new RegionRelations(
                byAction.values().stream().map(terms::either).toList(),
                ImmutableLists.map(events.delays, delay -> delay.relationWithoutFaults(terms)),
                terms.event(events.isNormal, TermFactory.TRUE));
    }
}
