package org.dcdd.engine.saturation.encoding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.engine.saturation.term.TermFactory;

/**
 * The fault-free relations with which regions are explored. The diagram's own events are only the permutations, so
 * saturating any set adds the normal form of each of its states.
 *
 * @param actions one relation for each action, which unites all processes' copies of it
 * @param normal the relation that keeps only the normal states of a set
 */
public record RegionRelations(List<Integer> actions, List<Integer> delays, int normal) {

    static RegionRelations of(TermFactory terms, List<Event> actions, RegionEvents events) {
        Map<Object, List<Integer>> byAction = actions.stream()
                .collect(Collectors.groupingBy(
                        Event::copyKey,
                        LinkedHashMap::new,
                        Collectors.mapping(action -> action.relationWithoutFaults(terms), Collectors.toList())));
        return new RegionRelations(
                byAction.values().stream().map(terms::either).toList(),
                events.delays.stream()
                        .map(delay -> delay.relationWithoutFaults(terms))
                        .toList(),
                terms.event(events.isNormal, TermFactory.TRUE));
    }
}
