package org.dcdd.semantics.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.code.CompiledEdge;

/** Records the changes that each step of a run makes. Equal delays, actions and clock changes are shared. */
final class TraceRecorder {
    private final TraceMemoryBudget budget;
    private final List<Trace.TimedStep> steps = new ArrayList<>();
    private final Map<Fraction, Fraction> delays = new HashMap<>();
    private final Map<List<CompiledEdge>, List<CompiledEdge>> actions = new HashMap<>();
    private final Map<Map<Integer, Fraction>, Map<Integer, Fraction>> clockChanges = new HashMap<>();
    private ConcreteState latest;

    TraceRecorder(ConcreteState initial, TraceMemoryBudget budget) {
        this.latest = initial;
        this.budget = budget;
    }

    void add(Fraction delay, List<CompiledEdge> edges, int channel, ConcreteState result) {
        int[] values = changedValues(latest.discrete(), result.discrete());
        Map<Integer, Fraction> clocks = new TreeMap<>();
        for (int clock = 1; clock < result.clocks().size(); clock++) {
            Fraction value = result.clocks().get(clock);
            if (!value.equals(latest.clocks().get(clock).plus(delay))) {
                clocks.put(clock, value);
            }
        }
        budget.charge(2L * TraceMemoryBudget.OBJECT_BYTES + Integer.BYTES * (values.length + 2L));
        Fraction sharedDelay = shared(delays, delay, TraceMemoryBudget.FRACTION_BYTES);
        List<CompiledEdge> sharedEdges =
                shared(actions, edges, 2L * TraceMemoryBudget.OBJECT_BYTES + (long) Integer.BYTES * edges.size());
        long clockBytes = (1L + clocks.size()) * (TraceMemoryBudget.OBJECT_BYTES + TraceMemoryBudget.FRACTION_BYTES);
        steps.add(new Trace.TimedStep(
                sharedDelay, sharedEdges, channel, values, shared(clockChanges, clocks, clockBytes)));
        latest = result;
    }

    private static int[] changedValues(int[] before, int[] after) {
        IntStream.Builder changed = IntStream.builder();
        int at = 0;
        while (true) {
            int equal = Arrays.mismatch(before, at, before.length, after, at, after.length);
            if (equal < 0) {
                return changed.build().toArray();
            }
            at += equal;
            changed.add(at).add(after[at++]);
        }
    }

    private <T> T shared(Map<T, T> known, T part, long bytes) {
        T earlier = known.putIfAbsent(part, part);
        if (earlier != null) {
            return earlier;
        }
        budget.charge(TraceMemoryBudget.OBJECT_BYTES + bytes);
        return part;
    }

    int size() {
        return steps.size();
    }

    List<Trace.TimedStep> toList() {
        return List.copyOf(steps);
    }
}
