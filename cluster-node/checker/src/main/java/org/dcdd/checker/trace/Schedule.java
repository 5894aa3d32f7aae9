package org.dcdd.checker.trace;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.graph.Step;
import org.dcdd.checker.limit.TraceMemoryBudget;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;

/** Finds the earliest times for a path. Its unknowns are the delays, one for each step. */
abstract class Schedule {
    private boolean closed;

    /** The delay of each step, or nothing if no run follows the path and ends within the last constraints. */
    static Optional<List<Fraction>> of(
            List<Step.Timing> path, int dimension, Constraints atEnd, TraceMemoryBudget quota) {
        return solve(path, dimension, atEnd, quota, false);
    }

    /** Whether delays would fit if no constraint were strict. */
    static boolean existsInClosure(List<Step.Timing> path, int dimension, Constraints atEnd, TraceMemoryBudget quota) {
        return solve(path, dimension, atEnd, quota, true).isPresent();
    }

    private static Optional<List<Fraction>> solve(
            List<Step.Timing> path, int dimension, Constraints atEnd, TraceMemoryBudget quota, boolean closed) {
        boolean stopwatches =
                path.stream().anyMatch(step -> step.delays() && !step.stopped().isEmpty());
        Schedule schedule =
                stopwatches ? new LinearSchedule(dimension, quota) : new DifferenceSchedule(dimension, quota);
        schedule.closed = closed;
        for (Step.Timing step : path) {
            schedule.require(step.guard());
            step.assignments().forEach(schedule::assign);
            schedule.require(step.entry());
            schedule.delay(step.delays(), step.stopped());
            schedule.require(step.exit());
        }
        schedule.require(atEnd);
        return schedule.solve();
    }

    private void require(Constraints constraints) {
        for (int at = 0; at < constraints.size(); at++) {
            require(
                    constraints.left(at),
                    constraints.right(at),
                    Bounds.value(constraints.bound(at)),
                    !closed && Bounds.isStrict(constraints.bound(at)));
        }
    }

    abstract void require(int left, int right, int value, boolean strict);

    abstract void assign(Step.Assignment assignment);

    /** Adds one unknown, which must be zero unless time may pass. */
    abstract void delay(boolean mayPass, BitSet stopped);

    abstract Optional<List<Fraction>> solve();
}
