package org.dcdd.semantics.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dcdd.api.time.Fraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.junit.jupiter.api.Test;

class DelaySolverTest {
    private static final int DIMENSION = 4;

    /** Without stopwatches both methods apply, and the earliest moments are a solution of least duration. */
    @Test
    void theSimplexMethodAgreesWithLongestPaths() {
        int solvable = 0;
        for (int seed = 0; seed < 1500; seed++) {
            boolean strict = seed % 2 == 0;
            Optional<Fraction> earliest = duration(new DifferenceSolver(DIMENSION, budget(() -> {})), seed, strict);
            Optional<Fraction> linear = duration(new SimplexSolver(DIMENSION, budget(() -> {})), seed, strict);
            assertThat(strict ? linear.isPresent() : linear)
                    .as("seed %d", seed)
                    .isEqualTo(strict ? earliest.isPresent() : earliest);
            solvable += earliest.isPresent() ? 1 : 0;
        }
        assertThat(solvable).isBetween(300, 1200);
    }

    @Test
    void theSimplexMethodStopsWhenTheJobIsCancelled() {
        AtomicBoolean stopped = new AtomicBoolean();
        Runnable stopCheck = () -> {
            if (stopped.get()) {
                throw new CancellationException();
            }
        };
        DelaySolver solver = new SimplexSolver(DIMENSION, budget(stopCheck));
        solver.delay(true, new BitSet());
        solver.require(0, 1, -3, false);
        stopped.set(true);
        assertThatThrownBy(solver::solve).isInstanceOf(CancellationException.class);
    }

    private static TraceMemoryBudget budget(Runnable stopCheck) {
        return new TraceMemoryBudget(1L << 40, stopCheck, IllegalStateException::new);
    }

    private static Optional<Fraction> duration(DelaySolver solver, int seed, boolean strict) {
        Random random = new Random(seed);
        for (int step = 0; step < 6; step++) {
            solver.delay(random.nextInt(6) > 0, new BitSet());
            int clock = 1 + random.nextInt(DIMENSION - 1);
            if (random.nextInt(3) > 0) {
                solver.require(0, clock, -random.nextInt(4), strict && random.nextBoolean());
            } else {
                solver.require(clock, random.nextInt(DIMENSION), random.nextInt(5), strict && random.nextBoolean());
            }
            solver.assign(new SymbolicStep.Assignment(
                    1 + random.nextInt(DIMENSION - 1), random.nextInt(2), random.nextInt(2)));
        }
        return solver.solve().map(delays -> delays.stream().reduce(Fraction.ZERO, Fraction::plus));
    }
}
