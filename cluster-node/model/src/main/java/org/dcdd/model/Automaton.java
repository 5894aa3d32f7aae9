package org.dcdd.model;

import java.util.List;
import org.dcdd.model.source.Position;

/** One process. Between actions whose channels have equal priority, the higher process priority wins. */
public record Automaton(
        String name, List<Location> locations, List<Integer> initial, List<Edge> edges, int priority, Drawing drawing) {
    /** How a location restricts the passing of time. */
    public enum Urgency {
        NONE,
        /** No time may pass. */
        URGENT,
        /** No time may pass, and the next action must leave a committed location. */
        COMMITTED
    }

    /** A location. Its invariant is convex, as a guard is, and may also set the rates of clocks. */
    public record Location(String name, Condition invariant, Urgency urgency, Position position) {}

    /**
     * An edge. Its guard is convex: at most one operand of each {@link Condition.Any} in it mentions clocks.
     *
     * @param selection the values chosen by {@code select}, for display; empty if there are none
     * @param arcs the indices of the drawing's arrows that the edge follows; several if it passes branchpoints
     */
    public record Edge(
            int source,
            int target,
            Condition guard,
            Sync sync,
            Statement update,
            String selection,
            List<Integer> arcs,
            Position position) {}

    /** How an edge synchronises with other processes. */
    public sealed interface Sync {
        /** The process moves alone. */
        record Alone() implements Sync {}

        /** The process takes part in a {@link Network.SyncRule}. */
        record Event(int event, String name) implements Sync {}

        /** The process sends or receives. */
        record OnChannel(Lvalue channel, boolean sends) implements Sync {}
    }
}
