package org.dcdd.semantics.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;

/**
 * A run of the network that has passed the replay. Between its first and last state it stores only the changes.
 *
 * @param loopStart for a run that ends in a cycle, the index of the cycle's first step; otherwise -1
 */
public record Trace(
        Network network,
        ConcreteState initial,
        List<TimedStep> steps,
        ConcreteState last,
        TimedTrace.Ending ending,
        int loopStart) {
    /**
     * A delay, then an action, and what they change. Only the last step can be without edges.
     *
     * @param channel the channel on which the edges synchronise, or {@link CompiledEdge#NO_CHANNEL}
     * @param values for each int of the discrete state that changes, its index and then its new value
     * @param clocks the new value of each clock that has not simply advanced by the delay
     */
    @SuppressWarnings("ArrayRecordComponent") // Steps are many, and never compared.
    public record TimedStep(
            Fraction delay, List<CompiledEdge> edges, int channel, int[] values, Map<Integer, Fraction> clocks) {}

    public Fraction duration() {
        return steps.stream().map(TimedStep::delay).reduce(Fraction.ZERO, Fraction::plus);
    }

    /** Computes the state before a step from the changes of all earlier steps. */
    ConcreteState stateBefore(int step) {
        int[] discrete = initial.discrete().clone();
        List<Fraction> zeroAt = new ArrayList<>(initial.clocks());
        zeroAt.replaceAll(Fraction::negate);
        Fraction now = Fraction.ZERO;
        for (TimedStep taken : steps.subList(0, step)) {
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
