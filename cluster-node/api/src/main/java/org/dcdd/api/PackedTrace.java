package org.dcdd.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The form in which messages and checkpoints hold a trace. A program that only reads results does not need it.
 *
 * @param steps the steps with their whole states, as the first release wrote them; null if there are changes
 * @param changes the compact form of the steps
 */
public record PackedTrace(
        TimedTrace.Snapshot start,
        @Nullable List<TimedTrace.Action> steps,
        @Nullable Changes changes,
        TimedTrace.Ending ending,
        int loopStart) {
    /**
     * What each step changes, as indices into tables of texts and actions.
     *
     * @param texts each name and each time once
     * @param actions each set of edges once
     * @param numbers for each step, the index of its delay and of its action, and then for the locations, the variables
     *     and the clocks a count and so many pairs of a name's index and a value. Only a variable's value is no index.
     */
    @SuppressWarnings("ArrayRecordComponent") // The numbers are many, and never compared.
    public record Changes(List<String> texts, List<List<TimedTrace.Edge>> actions, int[] numbers) {}

    public static PackedTrace of(TimedTrace trace) {
        return new PackedTrace(
                trace.start(), null, PackedSteps.pack(trace.changes()), trace.ending(), trace.loopStart());
    }

    /** @throws IllegalArgumentException if the data is damaged */
    public TimedTrace unpack() {
        PackedSteps.require(start != null && ending != null && (changes != null || steps != null));
        return TimedTrace.ofChanges(
                start,
                changes == null ? TraceStateTracker.changesOf(start, requireNonNull(steps)) : new PackedSteps(changes),
                ending,
                loopStart);
    }
}
