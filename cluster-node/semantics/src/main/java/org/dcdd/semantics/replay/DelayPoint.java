package org.dcdd.semantics.replay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.code.ClockSink;
import org.dcdd.model.code.ClockUpdates;
import org.jspecify.annotations.Nullable;

/**
 * A concrete state at some moment of a delay. Each constraint that is tested on it records when its truth would change,
 * so that {@link #always} knows which other moments it must test.
 *
 * @param running the clocks that advance during the delay
 * @param changes the moments recorded so far, counted from the start of the delay
 */
record DelayPoint(ConcreteState state, BitSet running, Fraction elapsed, TreeSet<Fraction> changes)
        implements ClockSink {
    /** A single state, in which no clock runs. */
    static DelayPoint of(ConcreteState state) {
        return new DelayPoint(state, new BitSet(), Fraction.ZERO, new TreeSet<>());
    }

    DelayPoint after(Fraction delay) {
        if (delay.signum() == 0) {
            return this;
        }
        List<Fraction> clocks = new ArrayList<>(state.clocks());
        running.stream().forEach(clock -> clocks.set(clock, clocks.get(clock).plus(delay)));
        return new DelayPoint(new ConcreteState(state.discrete(), clocks), running, elapsed.plus(delay), changes);
    }

    /** The state after an action that is taken at this moment. */
    DelayPoint updated(int[] discrete, ClockUpdates updates) {
        List<Fraction> clocks = new ArrayList<>(state.clocks());
        BitSet moving = (BitSet) running.clone();
        for (int at = 0; at < updates.size(); at++) {
            clocks.set(updates.clock(at), clocks.get(updates.source(at)).plus(Fraction.of(updates.offset(at))));
            moving.set(updates.clock(at), moving.get(updates.source(at)));
        }
        return new DelayPoint(new ConcreteState(discrete.clone(), clocks), moving, elapsed, changes);
    }

    @Override
    public boolean constrain(int left, int right, int value, boolean strict) {
        Fraction slack = Fraction.of(value)
                .minus(state.clocks().get(left).minus(state.clocks().get(right)));
        if (running.get(left) != running.get(right)) {
            changes.add(elapsed.plus(running.get(left) ? slack : slack.negate()));
        }
        return strict ? slack.signum() > 0 : slack.signum() >= 0;
    }

    /**
     * Whether a test holds at every moment from this one on. Tests each recorded change, and once between any two.
     *
     * @param limit the last moment that counts, or null for none
     */
    boolean always(@Nullable Fraction limit, Predicate<DelayPoint> test) {
        Fraction now = Fraction.ZERO;
        while (test.test(after(now))) {
            if (now.equals(limit)) {
                return true;
            }
            Fraction next;
            do {
                next = nextChange(now, limit);
                Fraction between =
                        next == null ? now.plus(Fraction.ONE) : now.plus(next).dividedBy(Fraction.of(2));
                if (!test.test(after(between))) {
                    return false;
                }
            } while (!Objects.equals(next, nextChange(now, limit)));
            if (next == null) {
                return true;
            }
            now = next;
        }
        return false;
    }

    private @Nullable Fraction nextChange(Fraction now, @Nullable Fraction limit) {
        Fraction change = changes.higher(now);
        return change == null || (limit != null && limit.compareTo(change) < 0) ? limit : change;
    }
}
