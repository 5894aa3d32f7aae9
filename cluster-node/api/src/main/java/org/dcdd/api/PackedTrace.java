package org.dcdd.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trace as messages and checkpoints hold it. A program that only reads results never meets one.
 *
 * @param steps with their whole states, as the first release wrote them
 * @param changes in their place
 */
public record PackedTrace(
        TimedTrace.Snapshot start,
        @Nullable List<TimedTrace.Action> steps,
        @Nullable Changes changes,
        TimedTrace.Ending ending,
        int loopStart) {
    /**
     * What the steps change.
     *
     * @param texts each name and each time once
     * @param actions each set of edges once
     * @param numbers for each step, the index of its delay and of its action, and then for the locations, the variables and
     *     the clocks a count and so many pairs of a name's index and a value. Only a variable's value is no index.
     */
    @SuppressWarnings("ArrayRecordComponent") // The numbers are many, and never compared.
    public record Changes(List<String> texts, List<List<TimedTrace.Edge>> actions, int[] numbers) {}

    public static PackedTrace of(TimedTrace trace) {
        return new PackedTrace(
                trace.start(), null, PackedSteps.pack(trace.changes()), trace.ending(), trace.loopStart());
    }

    /** @throws IllegalArgumentException if no trace is packed like this */
    public TimedTrace unpack() {
        PackedSteps.require(start != null && ending != null && (changes != null || steps != null));
        return TimedTrace.ofChanges(
                start,
                changes == null ? TraceStateTracker.changesOf(start, requireNonNull(steps)) : new PackedSteps(changes),
                ending,
                loopStart);
    }
}
