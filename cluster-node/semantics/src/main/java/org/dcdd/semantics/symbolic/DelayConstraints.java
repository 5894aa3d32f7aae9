package org.dcdd.semantics.symbolic;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.ClockSink;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** How time may pass in a discrete state: its invariant, whether it is urgent, and which clocks are stopped. */
public final class DelayConstraints {
    private final CompiledNetwork compiled;
    private final EdgeIndex index;
    private final ConstantInvariants invariants;
    private final InvariantSink invariant;
    private final ClockSink clockGuardFinder = new ClockGuardFinder();
    private final BitSet stopped;
    private boolean foundClockGuard;
    private boolean delays;

    /** Detects whether a guard depends on a clock. Faults are left to the action, which knows the valuations. */
    private final class ClockGuardFinder implements ClockSink {
        @Override
        public boolean constrain(int left, int right, int value, boolean strict) {
            foundClockGuard = true;
            return true;
        }

        @Override
        public boolean either(GuardCode clocked, GuardCode test, EvaluationContext context) {
            try {
                if (test.run(context, this)) {
                    return true;
                }
            } catch (ModelFault onlyWhereTheConstraintFails) {
                return clocked.run(context, this);
            }
            return clocked.run(context, this);
        }
    }

    public DelayConstraints(SymbolicSemantics semantics) {
        this.compiled = semantics.compiled();
        this.index = semantics.index;
        this.invariants = semantics.invariants;
        this.invariant = new InvariantSink(semantics);
        this.stopped = invariant.stopped;
    }

    /** Evaluates the invariants in the context's state, and returns whether their discrete parts hold. */
    public boolean evaluate(EvaluationContext context) {
        invariant.clear();
        int flags = invariants.flagsAt(context.state());
        delays = (flags & ConstantInvariants.STOPS_TIME) == 0;
        if ((flags & ConstantInvariants.COMPUTED) == 0) {
            invariants.addTo(context.state(), invariant.constraints);
            return true;
        }
        for (int process = 0; process < index.processCount(); process++) {
            int faults = invariant.latentFaults.size();
            boolean holds = !index.outgoing(process, context.state()).hasInvariant
                    || compiled.invariant(process, context, invariant);
            if (invariant.latentFaults.size() > faults) {
                invariant.locateFaults(faults, compiled.inInvariantOf(process, context));
            }
            if (!holds) {
                delays = false;
                return false;
            }
        }
        return true;
    }

    /** Whether evaluating the invariant faults at some valuations. */
    public boolean hasLatentFaults() {
        return !invariant.latentFaults.isEmpty();
    }

    /** Reports each fault that the invariant has only at some valuations, with the entry valuations that reach it. */
    void forEachLatentFault(BiConsumer<Constraints, ModelFault> action) {
        Constraints kept = invariant.untilFault();
        for (InvariantSink.LatentFault latent : invariant.latentFaults) {
            Constraints arrival = new Constraints();
            delayPreImage(latent.region().plus(kept), arrival);
            arrival.addAll(kept);
            action.accept(arrival, latent.fault());
        }
    }

    /** Forbids delays if an urgent channel is ready. Call it only once the invariant is known to hold. */
    public void checkUrgentChannels(EvaluationContext context) {
        delays = delays && !isUrgentChannelReady(context);
    }

    public boolean isUrgentChannelReady(EvaluationContext context) {
        for (int process = 0; index.hasUrgentChannels && process < index.processCount(); process++) {
            for (CompiledEdge sender : index.outgoing(process, context.state()).urgentSenders) {
                if (canSend(sender, context)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean canSend(CompiledEdge sender, EvaluationContext context) {
        foundClockGuard = false;
        if (!sender.guard(context, clockGuardFinder)) {
            return false;
        }
        int channel = sender.channel(context);
        if (index.network.channels().get(channel).broadcast()) {
            return requireNoClockGuard(sender);
        }
        boolean senderHasClockGuard = foundClockGuard;
        for (EdgeIndex.Partner partner : index.receivers(channel)) {
            for (CompiledEdge receiver : partner.edgesAt(context.state())) {
                foundClockGuard = senderHasClockGuard;
                if (receiver.process() != sender.process()
                        && receiver.guard(context, clockGuardFinder)
                        && receiver.channel(context) == channel) {
                    return requireNoClockGuard(senderHasClockGuard ? sender : receiver);
                }
            }
        }
        return false;
    }

    private boolean requireNoClockGuard(CompiledEdge edge) {
        if (foundClockGuard) {
            throw NoVerdictException.unsupported(
                    "a clock guard on an urgent channel has no defined meaning, in " + edge);
        }
        return true;
    }

    public Constraints invariant() {
        return invariant.constraints;
    }

    public boolean delays() {
        return delays;
    }

    public boolean runs(int clock) {
        return delays && clock != 0 && !stopped.get(clock);
    }

    /** Whether the invariant gives the clock a rate of 0. */
    public boolean isStopped(int clock) {
        return stopped.get(clock);
    }

    BitSet stopped() {
        return stopped;
    }

    /** Lets time pass in a zone that satisfies the invariant, as far as this state allows. */
    public void delay(Dbm zone) {
        if (delays && stopped.isEmpty()) {
            zone.delay(invariant.constraints);
        } else if (delays) {
            zone.delayExcept(stopped);
            zone.constrain(invariant.constraints);
        }
    }

    /** Whether delays are bounded, by urgency or by one of the constraints. */
    public boolean boundsDelay(Constraints constraints) {
        return !delays
                || IntStream.range(0, constraints.size())
                        .anyMatch(at -> runs(constraints.left(at)) && !runs(constraints.right(at)));
    }

    /**
     * Computes the constraints of the valuations that reach a region by a delay. This eliminates the delay variable:
     * each lower bound on a running clock is added to each upper bound, and the other constraints stay.
     */
    public void delayPreImage(Constraints region, Constraints past) {
        past.clear();
        for (int at = 0; at < region.size(); at++) {
            int left = region.left(at);
            int right = region.right(at);
            if (runs(left) || !runs(right)) {
                past.add(left, right, region.bound(at));
                continue;
            }
            for (int upper = 0; upper < region.size(); upper++) {
                if (runs(region.left(upper)) && !runs(region.right(upper))) {
                    addSum(region, at, upper, past);
                }
            }
        }
    }

    /** The sum of a lower and an upper bound is a difference only if they share a running or a stopped clock. */
    private static void addSum(Constraints region, int lower, int upper, Constraints past) {
        int bound = Bounds.add(region.bound(upper), region.bound(lower));
        if (region.left(lower) == region.right(upper)) {
            past.add(region.left(upper), region.right(lower), bound);
        } else if (region.right(lower) == region.left(upper)) {
            past.add(region.left(lower), region.right(upper), bound);
        } else {
            throw NoVerdictException.unsupported(
                    "where waiting leads cannot be decided, since a stopped clock is compared with a running one");
        }
    }

    /** A step without edges that delays in this state, between two conditions. The invariant is added to both. */
    public SymbolicStep.Timing delayStep(Constraints before, Constraints after) {
        return timing(List.of(), new Constraints(), List.of(), before, after);
    }

    SymbolicStep.Timing timing(
            List<CompiledEdge> edges,
            Constraints guard,
            List<SymbolicStep.Assignment> assignments,
            Constraints before,
            Constraints after) {
        Constraints entry = before.plus(invariant.constraints);
        Constraints exit = after.plus(invariant.constraints);
        return new SymbolicStep.Timing(
                List.copyOf(edges), guard.copy(), assignments, entry, delays, (BitSet) stopped.clone(), exit);
    }
}
