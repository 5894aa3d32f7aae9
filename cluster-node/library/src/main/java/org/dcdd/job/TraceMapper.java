package org.dcdd.job;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import org.dcdd.api.TimedTrace;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.replay.ConcreteState;
import org.dcdd.semantics.replay.Fraction;
import org.dcdd.semantics.replay.Trace;

/** A replayed run under the user's names. It is a view, which names a leg's changes when that leg is read. */
final class TraceMapper extends AbstractList<TimedTrace.Action> {
    private final Network network;
    private final List<Trace.TimedStep> legs;

    private TraceMapper(Trace trace) {
        this.network = trace.network();
        this.legs = trace.steps();
    }

    static TimedTrace of(Trace trace) {
        TraceMapper changes = new TraceMapper(trace);
        TimedTrace.Snapshot start = emptySnapshot();
        ConcreteState initial = trace.initial();
        for (int index = 0; index < initial.discrete().length; index++) {
            changes.nameValue(index, initial.discrete()[index], start);
        }
        for (int clock = 1; clock < initial.clocks().size(); clock++) {
            changes.nameClock(clock, initial.clocks().get(clock), start);
        }
        return TimedTrace.ofChanges(
                start, changes, TimedTrace.Ending.valueOf(trace.ending().name()), trace.loopStart());
    }

    @Override
    public int size() {
        return legs.size();
    }

    @Override
    public TimedTrace.Action get(int index) {
        Trace.TimedStep leg = legs.get(index);
        TimedTrace.Snapshot changed = emptySnapshot();
        for (int at = 0; at < leg.values().length; at += 2) {
            nameValue(leg.values()[at], leg.values()[at + 1], changed);
        }
        leg.clocks().forEach((clock, value) -> nameClock(clock, value, changed));
        return new TimedTrace.Action(
                leg.delay().toString(),
                leg.edges().stream().map(move -> edge(move, leg.channel())).toList(),
                changed);
    }

    private TimedTrace.Edge edge(CompiledEdge move, int channel) {
        String sync = move.edge().sync() instanceof Automaton.Sync.Event event ? event.name() : "";
        if (move.edge().sync() instanceof Automaton.Sync.OnChannel onChannel) {
            sync = network.channels().get(channel).name() + (onChannel.sends() ? "!" : "?");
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

    private static TimedTrace.Snapshot emptySnapshot() {
        return new TimedTrace.Snapshot(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    /** A {@code meta} variable that is not kept in the state has no value to show. */
    private void nameValue(int index, int value, TimedTrace.Snapshot named) {
        if (index >= network.cells().size()) {
            Automaton automaton = network.processes().get(index - network.locationIndex(0));
            named.locations()
                    .put(automaton.name(), automaton.locations().get(value).name());
        } else if (network.cells().get(index).metaVariable() == null) {
            named.variables().put(network.cells().get(index).name(), value);
        }
    }

    private void nameClock(int clock, Fraction value, TimedTrace.Snapshot named) {
        named.clocks().put(network.clocks().get(clock), value.toString());
    }
}
