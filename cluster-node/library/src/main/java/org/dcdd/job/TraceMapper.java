package org.dcdd.job;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.replay.ConcreteState;
import org.dcdd.semantics.replay.Trace;

/** Converts a replayed trace to a {@link TimedTrace}. As a list, it looks up a step's names when that step is read. */
final class TraceMapper extends AbstractList<TimedTrace.Action> {
    private final Network network;
    private final List<Trace.TimedStep> steps;

    private TraceMapper(Trace trace) {
        this.network = trace.network();
        this.steps = trace.steps();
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
        return TimedTrace.ofChanges(start, changes, trace.ending(), trace.loopStart());
    }

    @Override
    public int size() {
        return steps.size();
    }

    @Override
    public TimedTrace.Action get(int index) {
        Trace.TimedStep step = steps.get(index);
        TimedTrace.Snapshot changed = emptySnapshot();
        for (int at = 0; at < step.values().length; at += 2) {
            nameValue(step.values()[at], step.values()[at + 1], changed);
        }
        step.clocks().forEach((clock, value) -> nameClock(clock, value, changed));
        return new TimedTrace.Action(
                step.delay().toString(),
                step.edges().stream().map(taken -> edge(taken, step.channel())).toList(),
                changed);
    }

    private TimedTrace.Edge edge(CompiledEdge taken, int channel) {
        String sync = taken.declared().sync() instanceof Automaton.Sync.Event event ? event.name() : "";
        if (taken.declared().sync() instanceof Automaton.Sync.OnChannel onChannel) {
            sync = network.channels().get(channel).name() + (onChannel.sends() ? "!" : "?");
        }
        return new TimedTrace.Edge(
                taken.automaton().name(),
                taken.source().name(),
                taken.target().name(),
                taken.declared().position().line(),
                sync,
                taken.declared().selection(),
                taken.declared().arcs());
    }

    private static TimedTrace.Snapshot emptySnapshot() {
        return new TimedTrace.Snapshot(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    /** Adds a location or a variable to a snapshot. A {@code meta} variable outside the state has no value to show. */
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
