package org.dcdd.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.concrete.State;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;

/** A concrete state under the user's names, in the order of their declarations. */
record NamedState(Map<String, String> locations, Map<String, Integer> variables, Map<String, Fraction> clocks) {
    /** A {@code meta} variable that is not kept in the state has no value to show. */
    static NamedState of(Network network, State state) {
        NamedState named = new NamedState(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int process = 0; process < network.processes().size(); process++) {
            Automaton automaton = network.processes().get(process);
            named.locations.put(
                    automaton.name(),
                    automaton
                            .locations()
                            .get(state.discrete().get(network.locationIndex(process)))
                            .name());
        }
        for (int cell = 0; cell < network.cells().size(); cell++) {
            if (network.cells().get(cell).metaVariable() == null) {
                named.variables.put(
                        network.cells().get(cell).name(), state.discrete().get(cell));
            }
        }
        for (int clock = 1; clock < network.clocks().size(); clock++) {
            named.clocks.put(network.clocks().get(clock), state.clocks().get(clock));
        }
        return named;
    }
}
