package org.dcdd.checker.graph;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.model.code.ClockSink;
import org.dcdd.model.code.Machine;
import org.dcdd.model.code.Move;
import org.dcdd.model.code.Program;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** What a discrete state allows of time: its invariant, whether time may pass, and which clocks stand still. */
public final class Stay {
    private final Program program;
    private final EdgeIndex index;
    private final Invariants invariants;
    private final InvariantSink invariant;
    private final ClockSink clockGuardFinder = this::noteClockGuard;
    private final BitSet stopped = new BitSet();
    private boolean metClockGuard;
    private boolean delays;

    private final class InvariantSink extends ConstraintSink {
        InvariantSink(int ceiling) {
            super(ceiling);
        }

        @Override
        public void stop(int clock) {
            stopped.set(clock);
        }
    }

    Stay(Semantics semantics) {
        this.program = semantics.program();
        this.index = semantics.index;
        this.invariants = semantics.invariants;
        this.invariant = new InvariantSink(semantics.ceiling);
    }

    /** Evaluates the invariants in the machine's state, and tells whether their discrete parts hold. */
    boolean enter(Machine machine) {
        invariant.constraints.clear();
        stopped.clear();
        int traits = invariants.traitsAt(machine.state());
        delays = (traits & Invariants.STOPS_TIME) == 0;
        if ((traits & Invariants.COMPUTED) == 0) {
            invariants.addTo(machine.state(), invariant.constraints);
            return true;
        }
        for (int process = 0; process < index.processCount(); process++) {
            if (index.offer(process, machine.state()).hasInvariant && !program.invariant(process, machine, invariant)) {
                return false;
            }
        }
        return true;
    }

    /** Takes urgent channels into account. It comes second, so that no guard is evaluated in a state that does not exist. */
    void checkUrgentChannels(Machine machine) {
        for (int process = 0; delays && index.hasUrgentChannels && process < index.processCount(); process++) {
            Move[] senders = index.offer(process, machine.state()).urgentSenders;
            for (int at = 0; delays && at < senders.length; at++) {
                delays = !canSend(senders[at], machine);
            }
        }
    }

    private boolean canSend(Move sender, Machine machine) {
        metClockGuard = false;
        if (!sender.guard(machine, clockGuardFinder)) {
            return false;
        }
        int channel = sender.channel(machine);
        if (index.network.channels().get(channel).broadcast()) {
            return withoutClockGuard(sender);
        }
        boolean senderHasClockGuard = metClockGuard;
        for (EdgeIndex.Partner partner : index.receivers(channel)) {
            for (Move receiver : partner.movesAt(machine.state())) {
                metClockGuard = senderHasClockGuard;
                if (receiver.process() != sender.process()
                        && receiver.guard(machine, clockGuardFinder)
                        && receiver.channel(machine) == channel) {
                    return withoutClockGuard(senderHasClockGuard ? sender : receiver);
                }
            }
        }
        return false;
    }

    @SuppressWarnings("UnusedVariable") // It is a ClockSink that cares only whether it is called.
    private boolean noteClockGuard(int left, int right, int value, boolean strict) {
        metClockGuard = true;
        return true;
    }

    private boolean withoutClockGuard(Move move) {
        if (metClockGuard) {
            throw NoVerdict.unsupported("a clock guard on an urgent channel has no defined meaning, in " + move);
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

    /** Whether the constraints set an end to waiting. */
    public boolean endsWaiting(Constraints constraints) {
        return !delays
                || IntStream.range(0, constraints.size())
                        .anyMatch(at -> runs(constraints.left(at)) && !runs(constraints.right(at)));
    }

    /**
     * Turns the constraints into those of the valuations that can wait until they hold. Eliminating the delay leaves all
     * but the lower bounds of running clocks, each of which pairs up with each upper bound.
     */
    public void toPast(Constraints region, Constraints past) {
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
                    if (left != 0 || region.right(upper) != 0) {
                        throw NoVerdict.unsupported(
                                "deadlock cannot be decided where a stopped clock is compared with a running one");
                    }
                    past.add(region.left(upper), right, Bounds.add(region.bound(upper), region.bound(at)));
                }
            }
        }
    }

    /** A step that takes no edge and only waits here, between two conditions. The invariant is added to both. */
    public Step.Timing waiting(Constraints before, Constraints after) {
        return timing(List.of(), new Constraints(), List.of(), before, after);
    }

    Step.Timing timing(
            List<Move> moves,
            Constraints guard,
            List<Step.Assignment> assignments,
            Constraints before,
            Constraints after) {
        Constraints entry = before.copy();
        Constraints exit = after.copy();
        entry.addAll(invariant.constraints);
        exit.addAll(invariant.constraints);
        return new Step.Timing(
                List.copyOf(moves), guard.copy(), assignments, entry, delays, (BitSet) stopped.clone(), exit);
    }
}
