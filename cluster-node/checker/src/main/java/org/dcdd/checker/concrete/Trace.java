package org.dcdd.checker.concrete;

import java.util.List;
import org.dcdd.model.Network;
import org.dcdd.model.code.Move;

/**
 * A run of the network that has been replayed.
 *
 * @param loopStart for a run that ends in a cycle, the index of the cycle's first step; otherwise -1
 */
public record Trace(Network network, State initial, List<Leg> legs, Ending ending, int loopStart) {
    /** A delay, then some edges, and the state that results. Only the last leg can be without edges. */
    public record Leg(Fraction delay, List<Move> moves, State state) {}

    /** What comes after the last leg. */
    public enum Ending {
        /** The state is the one that was sought. */
        REACHED,
        /** The model or the query fails in this state, or in a step from it. */
        FAULT,
        /** The state is like the one before the leg {@link Trace#loopStart}, so the legs from there can be repeated. */
        CYCLE,
        /** Time passes for ever. */
        WAITS_FOR_EVER,
        /** No action is possible any more, and time cannot pass for ever. */
        TIME_LOCK
    }

    public Fraction duration() {
        return legs.stream().map(Leg::delay).reduce(Fraction.ZERO, Fraction::plus);
    }

    /** The state before a leg, or for {@code legs().size()} the last one. */
    public State stateBefore(int leg) {
        return leg == 0 ? initial : legs.get(leg - 1).state();
    }
}
