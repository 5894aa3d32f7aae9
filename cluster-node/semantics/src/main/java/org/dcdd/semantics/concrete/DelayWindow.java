package org.dcdd.semantics.concrete;

import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.GuardedValuations;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;

/** Finds the {@link Moments} of a concrete delay at which some guards hold. */
final class DelayWindow extends GuardedValuations {
    private final long[] clocks;
    private DelayConstraints delay;
    private long end;
    private long first;
    private long last;

    /** @param clocks in ticks; the window reads them whenever it tests a guard */
    DelayWindow(SymbolicSemantics semantics, long[] clocks, DelayConstraints delay) {
        super(semantics);
        this.clocks = clocks;
        this.delay = delay;
    }

    /** Drops all guards, and returns whether the invariant holds at the start of the delay. */
    boolean start(DelayConstraints ofState) {
        delay = ofState;
        constraints().clear();
        boolean holds = restrict(0, delay.delays() ? Moments.FOREVER : 0, delay.invariant()) && first == 0;
        end = last;
        return holds;
    }

    /** The last moment that the invariant allows. */
    long end() {
        return end;
    }

    @Override
    protected boolean admits(int left, int right, int bound) {
        first = 0;
        last = end;
        return narrow(left, right, bound);
    }

    @Override
    public boolean isSatisfiable() {
        return restrict(0, end, constraints());
    }

    /** Whether some moment of a range satisfies the constraints. {@link #first} and {@link #last} then give them all. */
    boolean restrict(long from, long to, Constraints constraints) {
        first = from;
        last = to;
        for (int at = 0; at < constraints.size(); at++) {
            if (!narrow(constraints.left(at), constraints.right(at), constraints.bound(at))) {
                return false;
            }
        }
        return first <= last;
    }

    private boolean narrow(int left, int right, int bound) {
        long slack = Bounds.value(bound) * Moments.TICKS_PER_UNIT - (clocks[left] - clocks[right]);
        long limit = 2 * slack - (Bounds.isStrict(bound) ? 1 : 0);
        boolean grows = delay.runs(left);
        if (grows == delay.runs(right)) {
            return limit >= 0;
        } else if (grows) {
            last = Math.min(last, limit);
        } else {
            first = Math.max(first, -limit);
        }
        return first <= last;
    }

    long first() {
        return first;
    }

    long last() {
        return last;
    }
}
