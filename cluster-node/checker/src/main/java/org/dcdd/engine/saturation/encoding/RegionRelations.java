package org.dcdd.engine.saturation.encoding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.engine.saturation.term.TermFactory;

/**
 * The relations with which regions are explored. None has a fault. Only the permutations are the diagram's own events, so
 * a saturation of any set holds the normal form of each of its states.
 *
 * @param actions each takes any one process's copy of an action
 * @param normal keeps the normal states of a set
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
