package org.dcdd.semantics.analysis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.dcdd.model.Automaton;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.Range;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.LuBounds;
import org.jspecify.annotations.Nullable;

/**
 * Finds the constants that a model and its queries compare clocks to, and the values that they assign to clocks.
 *
 * <p>For a counter, static analysis finds little better than the declared range, which as a clock bound can make the
 * zone graph huge. So the analysis assumes that no such value exceeds a guessed <em>ceiling</em>. The search checks
 * each value that it meets, and is exact up to the first that breaks the assumption.
 */
public final class ClockAnalysis {
    /** An assignment {@code clock = source + offset} that the model may execute. */
    record Copy(int clock, int source) {}

    private final Network network;
    private final ClockReferences references;
    private final Consumer<CodeWalker> allCode;

    private final int[] largestReset;
    private final Map<Copy, Position> copies =
            new TreeMap<>(Comparator.comparingInt(Copy::clock).thenComparingInt(Copy::source));
    private boolean copiesWithOffset;
    private @Nullable ValueRanges ranges;
    private final int ceiling;
    private final int unit;

    /**
     * @param queried every condition that a query will evaluate
     * @param leastCeiling a lower limit for the guessed ceiling
     * @throws InputException if the model has a constant that zones cannot hold
     */
    public ClockAnalysis(Network network, List<Condition> queried, int leastCeiling) {
        this.network = network;
        this.references = new ClockReferences(network);
        this.allCode = walker -> {
            walker.through(network);
            queried.forEach(walker::through);
        };

        this.largestReset = new int[network.clocks().size()];
        List<Condition.ClockBound> atoms = new ArrayList<>();
        for (Automaton process : network.processes()) {
            process.locations().forEach(at -> atoms.addAll(at.invariant().leaves(Condition.ClockBound.class)));
            process.edges().forEach(edge -> atoms.addAll(edge.guard().leaves(Condition.ClockBound.class)));
        }
        List<Expr.SetClock> assignments = new ArrayList<>();
        CodeWalker updates = new CodeWalker(expression -> {
            if (expression instanceof Expr.SetClock set) {
                assignments.add(set);
            }
        });
        network.edges().forEach(edge -> updates.through(edge.update()));
        Diagnostics diagnostics = new Diagnostics();
        atoms.forEach(atom -> diagnostics.attempt(() -> requireSmall(atom.bound(), atom.position())));
        assignments.forEach(set -> diagnostics.attempt(() -> requireSmall(set.offset(), set.position())));
        diagnostics.throwIfFaulty();
        List<Expr> values = new ArrayList<>();
        atoms.forEach(atom -> values.add(atom.bound()));
        queried.forEach(query -> query.leaves(Condition.ClockBound.class).forEach(atom -> values.add(atom.bound())));
        assignments.forEach(set -> values.add(set.offset()));
        network.initialClocks().forEach(initial -> values.add(new Expr.Constant(initial)));
        this.ceiling = guessCeiling(values, leastCeiling);
        this.unit = values.stream()
                .map(value -> BigInteger.valueOf(value instanceof Expr.Constant constant ? constant.value() : 1))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .max(BigInteger.ONE)
                .intValue();
        LoadingBudget budget = new LoadingBudget();
        assignments.forEach(set -> recordAssignment(set, budget));
    }

    private int guessCeiling(List<Expr> values, int least) {
        ValueRanges guess = values.stream().allMatch(Expr.Constant.class::isInstance)
                ? null
                : new ValueRanges(network, allCode, false);
        long largest = least;
        for (Expr value : values) {
            Range range = guess == null ? Range.of(((Expr.Constant) value).value()) : guess.of(value);
            largest = Math.max(largest, Math.max(range.max(), -(long) range.min()));
        }
        return (int) Math.min(largest, Bounds.MAX_CONSTANT);
    }

    /** The greatest common divisor of all values that clocks are compared to or set to; 1 if any is computed. */
    public int unit() {
        return unit;
    }

    /** The assumed limit on the magnitude of the values that clocks are compared to or set to. */
    public int ceiling() {
        return ceiling;
    }

    /** Throws {@link InputException} if a constant is too large. Computed bounds are checked during the search. */
    public static void requireSmallConstants(Condition condition) {
        condition.leaves(Condition.ClockBound.class).forEach(atom -> requireSmall(atom.bound(), atom.position()));
    }

    private static void requireSmall(Expr value, Position position) {
        if (value instanceof Expr.Constant constant && Math.abs((long) constant.value()) > Bounds.MAX_CONSTANT) {
            throw position.fault("the clock constant " + Math.abs((long) constant.value()) + " is above the limit of "
                    + Bounds.MAX_CONSTANT + "; use a coarser unit of time");
        }
    }

    private void recordAssignment(Expr.SetClock set, LoadingBudget budget) {
        budget.spend(LoadingLimit.CLOCK_REQUIREMENTS, countOf(set.clock()) * countOf(set.source()) - 1, set.position());
        Range offset = rangeOf(set.offset());
        for (int clock : clocksOf(set.clock())) {
            for (int source : clocksOf(set.source())) {
                if (source == 0) {
                    largestReset[clock] = Math.max(largestReset[clock], offset.max());
                } else {
                    copies.putIfAbsent(new Copy(clock, source), set.position());
                    copiesWithOffset |= offset.max() > 0;
                }
            }
        }
    }

    private Range rangeOf(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return Range.of(constant.value());
        }
        if (ranges == null) {
            ranges = new ValueRanges(network, allCode, true);
        }
        Range range = ranges.of(expression);
        return new Range(clamped(range.min()), clamped(range.max()));
    }

    private int clamped(int value) {
        return Math.max(-ceiling, Math.min(ceiling, value));
    }

    /** Every clock that the lvalue can denote. */
    public int[] clocksOf(Lvalue lvalue) {
        return references.clocksOf(lvalue);
    }

    private long countOf(Lvalue clock) {
        return clock.origin() == null ? clock.candidateCount() : clocksOf(clock).length;
    }

    public Network network() {
        return network;
    }

    public boolean hasCopies() {
        return !copies.isEmpty();
    }

    /** The given clocks and all whose values can reach them through copies, in ascending order. */
    public int[] withSourcesOfCopies(int... clocks) {
        BitSet all = new BitSet();
        Arrays.stream(clocks).forEach(all::set);
        for (int known = 0; known < all.cardinality(); ) {
            known = all.cardinality();
            copies.keySet().stream().filter(copy -> all.get(copy.clock())).forEach(copy -> all.set(copy.source()));
        }
        return all.stream().toArray();
    }

    /** The largest value at which a clock starts, or to which it is reset. */
    public int largestStart(int clock) {
        return Math.max(largestReset[clock], network.initialClocks().get(clock));
    }

    Map<Copy, Position> copies() {
        return copies;
    }

    boolean hasCopiesWithOffset() {
        return copiesWithOffset;
    }

    /** The precision that decides exactly whether a state that satisfies the target is reachable. */
    public Precision precisionFor(Condition target) {
        return precisionFor(
                target.mentionsDeadlock() ? Precision.Match.BISIMULATION : Precision.Match.SIMULATION, target);
    }

    /** The precision for some conditions. Except under simulation, it also covers their negations. */
    public Precision precisionFor(Precision.Match match, Condition... conditions) {
        ClockRequirements requirements = new ClockRequirements();
        LoadingBudget budget = new LoadingBudget();
        for (Condition condition : conditions) {
            add(condition, match != Precision.Match.SIMULATION, requirements, budget);
        }
        return new Precision(match, requirements.bounds, requirements.diagonals, false);
    }

    public Abstraction abstraction(Precision precision) {
        return new Abstraction(new LocationRequirements(this, precision));
    }

    /** Adds the requirements of evaluating a condition and, if {@code negatedToo}, of evaluating its negation. */
    void add(Condition condition, boolean negatedToo, ClockRequirements requirements, LoadingBudget budget) {
        if (condition instanceof Condition.ClockBound atom) {
            add(atom, negatedToo, requirements, budget);
        } else if (condition instanceof Condition.All all) {
            all.operands().forEach(operand -> add(operand, negatedToo, requirements, budget));
        } else if (condition instanceof Condition.Any any) {
            // An operand is evaluated where the earlier ones are false. If it may fault, their negations matter.
            boolean laterMayFail = false;
            for (int at = any.operands().size() - 1; at >= 0; at--) {
                add(any.operands().get(at), negatedToo || laterMayFail, requirements, budget);
                laterMayFail = laterMayFail || (at > 0 && any.operands().get(at).mayFail());
            }
        }
    }

    private void add(
            Condition.ClockBound atom, boolean negatedToo, ClockRequirements requirements, LoadingBudget budget) {
        budget.spend(
                LoadingLimit.CLOCK_REQUIREMENTS, countOf(atom.left()) * countOf(atom.right()) - 1, atom.position());
        Range values = rangeOf(atom.bound());
        int[] rights = clocksOf(atom.right());
        for (int left : clocksOf(atom.left())) {
            for (int right : rights) {
                if (right == 0) {
                    requirements.raise(left, negatedToo ? values.max() : LuBounds.NONE, values.max());
                } else if (left == 0) {
                    requirements.raise(right, -values.min(), negatedToo ? -values.min() : LuBounds.NONE);
                } else if (left != right) {
                    int weak = atom.strict() ? 0 : 1;
                    int first = Bounds.lessThan(values.min()) + weak;
                    int last = Bounds.lessThan(values.max()) + weak;
                    add(DiagonalConstraint.of(left, right, first, last), requirements);
                }
            }
        }
    }

    /** Adds a diagonal constraint, and the bounds on single clocks that it turns into when the other is reset. */
    void add(DiagonalConstraint diagonal, ClockRequirements requirements) {
        requirements.diagonals.add(diagonal);
        int ofLeft = Bounds.value(diagonal.last()) + largestReset[diagonal.right()];
        int ofRight = largestReset[diagonal.left()] - Bounds.value(diagonal.first());
        requirements.raise(diagonal.left(), ofLeft, ofLeft);
        requirements.raise(diagonal.right(), ofRight, ofRight);
    }
}
