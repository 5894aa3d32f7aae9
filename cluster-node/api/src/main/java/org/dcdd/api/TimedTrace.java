package org.dcdd.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A witness or a counterexample, which dcdd has checked by replaying it. Times are exact fractions, written as {@code
 * 3} or {@code 7/2}.
 *
 * @param loopStart for a run that ends in a cycle, the index of the cycle's first step; otherwise -1
 */
public record TimedTrace(Snapshot start, List<Action> steps, Ending ending, int loopStart) {
    /**
     * A trace that keeps only what its steps change. Each step's whole state is computed when that step is read.
     *
     * @param changes steps in the form that {@link #changes} returns; the list is not copied
     */
    public static TimedTrace ofChanges(Snapshot start, List<Action> changes, Ending ending, int loopStart) {
        return new TimedTrace(start, new FullStateSteps(start, changes), ending, loopStart);
    }

    /**
     * The steps, each with a state that names only what has changed. A clock that has only advanced by the delay counts
     * as unchanged. The cost of reading a step does not depend on the size of the whole state.
     */
    public List<Action> changes() {
        return steps instanceof FullStateSteps whole ? whole.changes() : TraceStateTracker.changesOf(start, steps);
    }

    /** A state under the user's names, in the order of their declarations. */
    public record Snapshot(Map<String, String> locations, Map<String, Integer> variables, Map<String, String> clocks) {}

    /** A delay, then some edges, and the state that results. Only the last step can be without edges. */
    public record Action(String delay, List<Edge> edges, Snapshot state) {}

    /**
     * One process's part in a step. The synchronisation and the selection are empty if the edge has none.
     *
     * @param indices the edge's position among its template's edges in the file, from 0; several if it passes
     *     branchpoints
     */
    public record Edge(
            String process, String from, String to, int line, String sync, String select, List<Integer> indices) {
        /** A checkpoint may hold an edge without indices. */
        public Edge {
            indices = Objects.requireNonNullElse(indices, List.of());
        }
    }

    /** What comes after the last step. */
    public enum Ending {
        /** The last state is the query's target. */
        REACHED,
        /** The model or the query fails in this state, or in a step from it. */
        FAULT,
        /** The steps from {@link TimedTrace#loopStart} on can repeat for ever. */
        CYCLE,
        WAITS_FOR_EVER,
        /** No action is possible any more, and time cannot pass for ever. */
        TIME_LOCK
    }
}
