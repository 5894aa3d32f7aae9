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

    static RegionRelations of(TermFactory terms, List<Event> actions, RegionEvents steps) {
        Map<Object, List<Integer>> byKind = actions.stream()
                .collect(Collectors.groupingBy(
                        Event::kind,
                        LinkedHashMap::new,
                        Collectors.mapping(action -> action.relationWithoutFaults(terms), Collectors.toList())));
        return new RegionRelations(
                byKind.values().stream().map(terms::either).toList(),
                steps.delays.stream()
                        .map(delay -> delay.relationWithoutFaults(terms))
                        .toList(),
                terms.event(steps.isNormal, TermFactory.TRUE));
    }
}
