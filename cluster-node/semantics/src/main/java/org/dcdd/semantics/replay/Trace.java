package org.dcdd.semantics.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;

/**
 * A run of the network that has been replayed. Between its first and its last state it keeps only what changes.
 *
 * @param loopStart for a run that ends in a cycle, the index of the cycle's first step; otherwise -1
 */
public record Trace(
        Network network,
        ConcreteState initial,
        List<TimedStep> legs,
        ConcreteState last,
        Ending ending,
        int loopStart) {
    /**
     * A delay, then some edges, and what they change. Only the last leg can be without edges.
     *
     * @param channel the one on which the edges synchronise, or {@link CompiledEdge#NO_CHANNEL}
     * @param values for each int of the discrete state that changes, its index and then its new value
     * @param clocks the new value of each clock that has not simply advanced by the delay
     */
    @SuppressWarnings("ArrayRecordComponent") // Legs are many, and never compared.
    public record TimedStep(
            Fraction delay, List<CompiledEdge> moves, int channel, int[] values, Map<Integer, Fraction> clocks) {}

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
        return legs.stream().map(TimedStep::delay).reduce(Fraction.ZERO, Fraction::plus);
    }

    /** The state before a leg. It is computed from the changes of all earlier ones. */
    ConcreteState stateBefore(int leg) {
        int[] discrete = initial.discrete().clone();
        List<Fraction> zeroAt = new ArrayList<>(initial.clocks());
        zeroAt.replaceAll(Fraction::negate);
        Fraction now = Fraction.ZERO;
        for (TimedStep taken : legs.subList(0, leg)) {
            now = now.plus(taken.delay());
            for (int at = 0; at < taken.values().length; at += 2) {
                discrete[taken.values()[at]] = taken.values()[at + 1];
            }
            for (Map.Entry<Integer, Fraction> clock : taken.clocks().entrySet()) {
                zeroAt.set(clock.getKey(), now.minus(clock.getValue()));
            }
        }
        zeroAt.set(0, now);
        return new ConcreteState(discrete, zeroAt.stream().map(now::minus).toList());
    }
}
