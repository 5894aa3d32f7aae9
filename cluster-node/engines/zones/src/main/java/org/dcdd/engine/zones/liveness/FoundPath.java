package org.dcdd.engine.zones.liveness;

import org.dcdd.model.ModelFault;

/**
 * A path from a start, as each state's index among the successors of the one before. Under symmetry reduction these
 * are canonical states. {@link PathBuilder} makes the path of the network.
 */
@SuppressWarnings("ArrayRecordComponent") // Paths are never compared.
public record FoundPath(PathStart start, int[] ranks, Ending ending) {
    /** Why the search has ended the path. */
    public sealed interface Ending {}

    /** The steps from this index on lead back to the state before them. */
    public record Cycle(int firstStep) implements Ending {}

    /** Time can pass for ever. */
    public record Idling() implements Ending {}

    /** At some valuations, nothing more can happen. */
    public record TimeLock() implements Ending {}

    /** The model faults at the last state, or at the start if there is none. */
    public record Fault(ModelFault fault) implements Ending {}
}
