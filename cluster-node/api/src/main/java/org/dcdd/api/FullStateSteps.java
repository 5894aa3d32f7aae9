package org.dcdd.api;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A list view that rebuilds each step's whole state from a trace's changes. Reading in order keeps one state. Skipping
 * steps caches snapshots to restart from, which never hold more values than the steps between them change.
 */
final class FullStateSteps extends AbstractList<TimedTrace.Action> {
    /** The least number of changed values between two cached snapshots. */
    private static final int MIN_SNAPSHOT_DISTANCE = 256;

    private final List<TimedTrace.Action> changes;
    private final int stateSize;

    /** The cached states, by the number of steps that lead to them. */
    private final NavigableMap<Integer, TimedTrace.Snapshot> snapshots = new TreeMap<>();

    private @Nullable TraceStateTracker state;
    private int stepsApplied;

    FullStateSteps(TimedTrace.Snapshot start, List<TimedTrace.Action> changes) {
        this.changes = changes;
        this.stateSize = sizeOf(start);
        snapshots.put(0, start);
    }

    private static int sizeOf(TimedTrace.Snapshot state) {
        return 1
                + state.locations().size()
                + state.variables().size()
                + state.clocks().size();
    }

    List<TimedTrace.Action> changes() {
        return changes;
    }

    @Override
    public int size() {
        return changes.size();
    }

    @Override
    public synchronized TimedTrace.Action get(int index) {
        TimedTrace.Action step = changes.get(index);
        Map.Entry<Integer, TimedTrace.Snapshot> nearest = requireNonNull(snapshots.floorEntry(index + 1));
        if (state == null || stepsApplied > index + 1 || stepsApplied < nearest.getKey()) {
            state = new TraceStateTracker(nearest.getValue());
            stepsApplied = nearest.getKey();
        }
        int passed = 0;
        while (stepsApplied <= index) {
            passed += sizeOf(state.apply(changes.get(stepsApplied++)));
            if (passed > Math.max(stateSize, MIN_SNAPSHOT_DISTANCE) && stepsApplied <= index) {
                snapshots.put(stepsApplied, state.snapshot());
                passed = 0;
            }
        }
        return new TimedTrace.Action(step.delay(), step.edges(), state.snapshot());
    }
}
