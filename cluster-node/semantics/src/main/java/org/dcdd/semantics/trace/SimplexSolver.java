package org.dcdd.semantics.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.time.Fraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.SymbolicStep;

/**
 * Solves for delays with stopwatches. A clock is then a sum of arbitrary delays, so this is a linear programme, solved
 * exactly by the dual simplex method. A long path or a very narrow gap may get no solution, and so no verdict.
 */
final class SimplexSolver extends DelaySolver {
    private static final long MAX_TABLEAU_CELLS = 4_000_000;
    private static final List<Fraction> MARGINS =
            List.of(Fraction.of(1, 2), Fraction.of(1, 64), Fraction.of(1, 1 << 20));

    private static final Fraction MINUS_ONE = Fraction.of(-1);

    /** The sum of some delays minus the sum of others. */
    private record Form(BitSet plus, BitSet minus) {}

    private record Limit(long value, boolean strict) {}

    private final TraceMemoryBudget budget;
    private final BitSet[] delaysIn;
    private final long[] offset;
    private final Map<Form, Limit> limits = new LinkedHashMap<>();
    private int unknowns;

    SimplexSolver(int dimension, TraceMemoryBudget budget) {
        this.budget = budget;
        delaysIn = Stream.generate(BitSet::new).limit(dimension).toArray(BitSet[]::new);
        offset = new long[dimension];
    }

    @Override
    void require(int left, int right, int value, boolean strict) {
        if (isTooLarge()) {
            return;
        }
        int before = limits.size();
        Limit limit = new Limit(value - offset[left] + offset[right], strict);
        limits.merge(
                new Form(without(delaysIn[left], delaysIn[right]), without(delaysIn[right], delaysIn[left])),
                limit,
                (old, added) ->
                        added.value() < old.value() || (added.value() == old.value() && added.strict()) ? added : old);
        budget.charge((limits.size() - before) * (7L * TraceMemoryBudget.OBJECT_BYTES + unknowns / 4));
    }

    /** Whether the tableau exceeds its limit. Once true, this stays true. */
    private boolean isTooLarge() {
        return (long) limits.size() * unknowns > MAX_TABLEAU_CELLS;
    }

    private static BitSet without(BitSet kept, BitSet removed) {
        BitSet result = (BitSet) kept.clone();
        result.andNot(removed);
        return result;
    }

    @Override
    void assign(SymbolicStep.Assignment assignment) {
        budget.check();
        delaysIn[assignment.clock()] = (BitSet) delaysIn[assignment.source()].clone();
        offset[assignment.clock()] = offset[assignment.source()] + assignment.offset();
    }

    /** A delay during which no clock runs appears in no constraint, and so comes out as zero. */
    @Override
    void delay(boolean mayPass, BitSet stopped) {
        for (int clock = 1; clock < delaysIn.length && mayPass; clock++) {
            delaysIn[clock].set(unknowns, !stopped.get(clock));
        }
        unknowns++;
    }

    @Override
    Optional<List<Fraction>> solve() {
        if (isTooLarge()) {
            return Optional.empty();
        }
        return MARGINS.stream().flatMap(margin -> solveWith(margin).stream()).findFirst();
    }

    /** Tightens strict bounds by the margin. A row gives its basic variable: free coefficients, then a constant. */
    private Optional<List<Fraction>> solveWith(Fraction margin) {
        TraceMemoryBudget tableau = budget.forAttempt();
        List<Fraction[]> rows = new ArrayList<>();
        limits.forEach((form, limit) -> {
            tableau.charge((long) Integer.BYTES * unknowns
                    + TraceMemoryBudget.OBJECT_BYTES
                    + TraceMemoryBudget.FRACTION_BYTES);
            Fraction[] row = new Fraction[unknowns + 1];
            Arrays.setAll(
                    row, at -> form.plus().get(at) ? MINUS_ONE : form.minus().get(at) ? Fraction.ONE : Fraction.ZERO);
            row[unknowns] = Fraction.of(limit.value()).minus(limit.strict() ? margin : Fraction.ZERO);
            rows.add(row);
        });
        int[] free = IntStream.range(0, unknowns).toArray();
        int[] basic = IntStream.range(unknowns, unknowns + rows.size()).toArray();
        Fraction[] cost = Collections.nCopies(unknowns + 1, Fraction.ONE).toArray(Fraction[]::new);
        rows.add(cost);
        while (true) {
            // Bland's rule: choosing the lowest-numbered variables prevents cycling.
            int leaving = IntStream.range(0, basic.length)
                    .boxed()
                    .filter(row -> rows.get(row)[unknowns].signum() < 0)
                    .min(Comparator.comparingInt(row -> basic[row]))
                    .orElse(-1);
            if (leaving < 0) {
                break;
            }
            Fraction[] row = rows.get(leaving);
            int entering = IntStream.range(0, unknowns)
                    .boxed()
                    .filter(at -> row[at].signum() > 0)
                    .min(Comparator.comparing((Integer at) -> cost[at].dividedBy(row[at]))
                            .thenComparingInt(at -> free[at]))
                    .orElse(-1);
            if (entering < 0) {
                return Optional.empty();
            }
            pivot(rows, row, entering, tableau);
            int left = basic[leaving];
            basic[leaving] = free[entering];
            free[entering] = left;
        }
        List<Fraction> delays = new ArrayList<>(Collections.nCopies(unknowns, Fraction.ZERO));
        IntStream.range(0, basic.length)
                .filter(row -> basic[row] < unknowns)
                .forEach(row -> delays.set(basic[row], rows.get(row)[unknowns]));
        return Optional.of(delays);
    }

    private static void pivot(List<Fraction[]> rows, Fraction[] pivotRow, int column, TraceMemoryBudget tableau) {
        Fraction pivot = pivotRow[column];
        int[] used = IntStream.range(0, pivotRow.length)
                .filter(at -> pivotRow[at].signum() != 0)
                .toArray();
        for (int at : used) {
            tableau.charge(put(pivotRow, at, (at == column ? Fraction.ONE : pivotRow[at].negate()).dividedBy(pivot)));
        }
        for (Fraction[] row : rows) {
            Fraction factor = row[column];
            if (row != pivotRow && factor.signum() != 0) {
                long grown = put(row, column, Fraction.ZERO);
                for (int at : used) {
                    grown += put(row, at, row[at].plus(factor.times(pivotRow[at])));
                }
                tableau.charge(grown);
            }
        }
    }

    /** Sets an entry, and returns the growth in bytes. Most entries are 0, 1 or -1, which are shared objects. */
    private static long put(Fraction[] row, int at, Fraction value) {
        long before = isShared(row[at]) ? 0 : TraceMemoryBudget.FRACTION_BYTES;
        if (!isShared(value)) {
            row[at] = value;
            return TraceMemoryBudget.FRACTION_BYTES - before;
        }
        row[at] = value.signum() == 0 ? Fraction.ZERO : value.signum() > 0 ? Fraction.ONE : MINUS_ONE;
        return -before;
    }

    private static boolean isShared(Fraction value) {
        return value.signum() == 0 || value.equals(Fraction.ONE) || value.equals(MINUS_ONE);
    }
}
