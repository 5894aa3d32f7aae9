package org.dcdd.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dcdd.api.time.Fraction;

/** Tracks the current state along a trace. Applying a step takes time only for the values that the step names. */
final class TraceStateTracker {
    private final Map<String, String> locations;
    private final Map<String, Integer> variables;

    /** For each clock, the current time minus the clock's value. A delay leaves these unchanged. */
    private final Map<String, Fraction> zeroAt = new LinkedHashMap<>();

    private Fraction now = Fraction.ZERO;

    TraceStateTracker(TimedTrace.Snapshot state) {
        locations = new LinkedHashMap<>(state.locations());
        variables = new LinkedHashMap<>(state.variables());
        state.clocks().forEach((name, value) -> zeroAt.put(name, now.minus(Fraction.parse(value))));
    }

    /** The same steps, with the unchanged values left out of their states. */
    static List<TimedTrace.Action> changesOf(TimedTrace.Snapshot start, List<TimedTrace.Action> steps) {
        TraceStateTracker state = new TraceStateTracker(start);
        List<TimedTrace.Action> changes = new ArrayList<>();
        for (TimedTrace.Action step : steps) {
            changes.add(new TimedTrace.Action(step.delay(), step.edges(), state.apply(step)));
        }
        return Collections.unmodifiableList(changes);
    }

    /** Returns what the step has changed. */
    TimedTrace.Snapshot apply(TimedTrace.Action step) {
        now = now.plus(Fraction.parse(step.delay()));
        return new TimedTrace.Snapshot(
                update(locations, step.state().locations(), Function.identity()),
                update(variables, step.state().variables(), Function.identity()),
                update(zeroAt, step.state().clocks(), value -> now.minus(Fraction.parse(value))));
    }

    private static <V, K> Map<String, V> update(Map<String, K> current, Map<String, V> given, Function<V, K> form) {
        Map<String, V> changed = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            K next = form.apply(value);
            if (!next.equals(current.put(name, next))) {
                changed.put(name, value);
            }
        });
        return changed.isEmpty() ? Map.of() : changed;
    }

    TimedTrace.Snapshot snapshot() {
        Map<String, String> clocks = new LinkedHashMap<>();
        zeroAt.forEach((name, zero) -> clocks.put(name, now.minus(zero).toString()));
        return new TimedTrace.Snapshot(new LinkedHashMap<>(locations), new LinkedHashMap<>(variables), clocks);
    }
}
