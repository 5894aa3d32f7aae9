package org.dcdd.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.dcdd.api.TimedTrace;
import org.dcdd.checker.concrete.State;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.code.Machine;
import org.dcdd.model.code.Move;

/** Puts a replayed run under the user's names. */
final class Traces {
    private Traces() {}

    static TimedTrace of(Trace trace) {
        Network network = trace.network();
        List<TimedTrace.Action> steps = new ArrayList<>();
        for (Trace.Leg leg : trace.legs()) {
            State source = trace.stateBefore(steps.size());
            steps.add(new TimedTrace.Action(
                    leg.delay().toString(),
                    leg.moves().stream()
                            .map(move -> edge(network, move, source))
                            .toList(),
                    snapshot(network, leg.state())));
        }
        return new TimedTrace(
                snapshot(network, trace.initial()),
                steps,
                TimedTrace.Ending.valueOf(trace.ending().name()),
                trace.loopStart());
    }

    private static TimedTrace.Edge edge(Network network, Move move, State source) {
        String sync = move.edge().sync() instanceof Automaton.Sync.Event event ? event.name() : "";
        if (move.edge().sync() instanceof Automaton.Sync.OnChannel onChannel) {
            Machine machine = new Machine(network);
            machine.load(source.discreteArray());
            sync = network.channels().get(move.channel(machine)).name() + (onChannel.sends() ? "!" : "?");
        }
        return new TimedTrace.Edge(
                move.automaton().name(),
                move.source().name(),
                move.target().name(),
                move.edge().position().line(),
                sync,
                move.edge().selection(),
                move.edge().arcs());
    }

    /** A {@code meta} variable that is not kept in the state has no value to show. */
    private static TimedTrace.Snapshot snapshot(Network network, State state) {
        TimedTrace.Snapshot named =
                new TimedTrace.Snapshot(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int process = 0; process < network.processes().size(); process++) {
            Automaton automaton = network.processes().get(process);
            int location = state.discrete().get(network.locationIndex(process));
            named.locations()
                    .put(automaton.name(), automaton.locations().get(location).name());
        }
        for (int cell = 0; cell < network.cells().size(); cell++) {
            if (network.cells().get(cell).metaVariable() == null) {
                named.variables()
                        .put(network.cells().get(cell).name(), state.discrete().get(cell));
            }
        }
        for (int clock = 1; clock < network.clocks().size(); clock++) {
            named.clocks()
                    .put(network.clocks().get(clock), state.clocks().get(clock).toString());
        }
        return named;
    }
}
