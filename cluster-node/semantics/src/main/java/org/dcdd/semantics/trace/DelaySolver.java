package org.dcdd.semantics.trace;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.dcdd.api.time.Fraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;

/** Computes the earliest concrete timing of a symbolic path. The unknowns are the delays, one for each step. */
abstract class DelaySolver {
    private boolean closed;

    /** The delay of each step, or empty if no run follows the path and satisfies {@code atEnd} at its end. */
    static Optional<List<Fraction>> of(
            List<SymbolicStep.Timing> path, int dimension, Constraints atEnd, TraceMemoryBudget budget) {
        return solve(path, dimension, atEnd, budget, false);
    }

    /** Whether a solution would exist if no constraint were strict. */
    static boolean existsInClosure(
            List<SymbolicStep.Timing> path, int dimension, Constraints atEnd, TraceMemoryBudget budget) {
        return solve(path, dimension, atEnd, budget, true).isPresent();
    }

    private static Optional<List<Fraction>> solve(
            List<SymbolicStep.Timing> path,
            int dimension,
            Constraints atEnd,
            TraceMemoryBudget budget,
            boolean closed) {
        boolean stopwatches =
                path.stream().anyMatch(step -> step.delays() && !step.stopped().isEmpty());
        DelaySolver solver =
                stopwatches ? new SimplexSolver(dimension, budget) : new DifferenceSolver(dimension, budget);
        solver.closed = closed;
        for (SymbolicStep.Timing step : path) {
            solver.require(step.guard());
            step.assignments().forEach(solver::assign);
            solver.require(step.entry());
            solver.delay(step.delays(), step.stopped());
            solver.require(step.exit());
        }
        solver.require(atEnd);
        return solver.solve();
    }

    final void require(Constraints constraints) {
        for (int at = 0; at < constraints.size(); at++) {
            int bound = constraints.bound(at);
            boolean strict = !closed && Bounds.isStrict(bound);
            require(constraints.left(at), constraints.right(at), Bounds.value(bound), strict);
        }
    }

    abstract void require(int left, int right, int value, boolean strict);

    abstract void assign(SymbolicStep.Assignment assignment);

    /** Adds one unknown, which must be zero unless time may pass. */
    abstract void delay(boolean mayPass, BitSet stopped);

    abstract Optional<List<Fraction>> solve();
}
