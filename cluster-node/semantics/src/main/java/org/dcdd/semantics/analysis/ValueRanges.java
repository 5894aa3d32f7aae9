package org.dcdd.semantics.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Over-approximates the values of every expression, by a flow-insensitive interval analysis. Declared ranges would be
 * sound, but a plain {@code int} that holds a timeout of 5 would then count as a clock bound of 32,767.
 */
final class ValueRanges {
    /** After this many passes, an end of a range that still moves is widened to the limit of an int. */
    private static final int EXACT_PASSES = 4;

    /**
     * The most expressions and variables that all passes together may visit, since long chains of assignments and large
     * arrays take quadratic time. Beyond this limit, only declared ranges are used.
     */
    private static final long MAX_WORK = 20_000_000;

    /** A cache key for the variables that an lvalue can denote. It leaves out the index expressions. */
    private record Span(Lvalue.Storage storage, int first, List<Lvalue.Subscript> subscripts) {
        static Span of(Lvalue lvalue, int offset) {
            return new Span(lvalue.storage(), lvalue.base() + offset, lvalue.subscriptsWith(index -> Expr.FALSE));
        }
    }

    private final Range[] state;
    private final Range[] locals;
    private final boolean certain;

    /** Caches reads, but only after the last pass, when no range changes any more. */
    private final Map<Span, Range> cachedReads = new ConcurrentHashMap<>();

    private long workDone;
    private boolean finished;
    private boolean changed;
    private boolean widening;

    /** Unless {@code certain}, stops after a few passes even if ranges still grow, so they are only a guess. */
    ValueRanges(Network network, Consumer<CodeWalker> allCode, boolean certain) {
        this.certain = certain;
        state = network.cells().stream()
                .map(variable -> Range.of(variable.initial()))
                .toArray(Range[]::new);
        locals = Arrays.stream(network.scratch().copyOfInitial())
                .mapToObj(Range::of)
                .toArray(Range[]::new);
        int passes = 0;
        do {
            changed = false;
            widening = ++passes > EXACT_PASSES;
            allCode.accept(new CodeWalker(this::recordWrites, this::recordWrites));
        } while (changed && !gaveUp() && (certain || passes < EXACT_PASSES));
        finished = true;
    }

    private boolean gaveUp() {
        return workDone > MAX_WORK;
    }

    /** Charges work to the limit, and returns whether the analysis may go on. */
    private boolean spend(long work) {
        workDone += work;
        return !gaveUp();
    }

    private void recordWrites(Statement statement) {
        if (spend(1) && statement instanceof Statement.ForEach loop) {
            include(locals, loop.cell(), loop.range());
        }
    }

    /** A write through a reference is recorded where the reference is created. */
    private void recordWrites(Expr expression) {
        if (!spend(1)) {
            return;
        }
        if (expression instanceof Expr.Assign assign) {
            Operator operator = assign.operator();
            write(
                    assign.place(),
                    0,
                    operator == null
                            ? of(assign.value())
                            : RangeArithmetic.combine(operator, of(assign.target()), of(assign.value())));
        } else if (expression instanceof Expr.Copy copy) {
            for (int offset = 0; offset < copy.ranges().size() && spend(1); offset++) {
                write(copy.target(), offset, read(copy.source(), offset));
            }
        } else if (expression instanceof Expr.Address address && address.writable()) {
            for (int offset = 0; offset < address.span() && spend(1); offset++) {
                write(address.lvalue(), offset, Range.ALL);
            }
        } else if (expression instanceof Expr.Quantified quantified) {
            include(locals, quantified.cell(), quantified.range());
        }
    }

    private Range @Nullable [] rangesOf(Lvalue lvalue) {
        return lvalue.storage() == Lvalue.Storage.STATE
                ? state
                : lvalue.storage() == Lvalue.Storage.SCRATCH ? locals : null;
    }

    private void write(Lvalue lvalue, int offset, Range values) {
        Range[] ranges = rangesOf(lvalue);
        if (ranges != null && spend(lvalue.candidateCount())) {
            for (int variable : lvalue.candidates()) {
                include(ranges, variable + offset, values);
            }
        }
    }

    private void include(Range[] ranges, int variable, Range values) {
        Range old = ranges[variable];
        Range grown = old.hull(values);
        if (!grown.equals(old)) {
            changed = true;
            ranges[variable] = !widening
                    ? grown
                    : new Range(
                            grown.min() < old.min() ? Integer.MIN_VALUE : old.min(),
                            grown.max() > old.max() ? Integer.MAX_VALUE : old.max());
        }
    }

    private Range read(Lvalue lvalue, int offset) {
        Range[] ranges = rangesOf(lvalue);
        if (ranges == null || (certain && gaveUp())) {
            return Range.ALL;
        }
        if (finished) {
            return cachedReads.computeIfAbsent(Span.of(lvalue, offset), unused -> hull(ranges, lvalue, offset));
        }
        return spend(lvalue.candidateCount()) ? hull(ranges, lvalue, offset) : ranges[lvalue.base() + offset];
    }

    private static Range hull(Range[] ranges, Lvalue lvalue, int offset) {
        Range all = ranges[lvalue.base() + offset];
        for (int variable : lvalue.candidates()) {
            all = all.hull(ranges[variable + offset]);
        }
        return all;
    }

    Range of(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return Range.of(constant.value());
        } else if (expression instanceof Expr.Read read) {
            Range both = read(read.lvalue(), 0).meet(read.range());
            return both.isEmpty() ? read.range() : both;
        } else if (expression instanceof Expr.Binary binary) {
            return RangeArithmetic.combine(binary.operator(), of(binary.left()), of(binary.right()));
        } else if (expression instanceof Expr.Conditional choice) {
            return of(choice.then()).hull(of(choice.otherwise()));
        } else if (expression instanceof Expr.Sequence sequence) {
            return of(sequence.last());
        } else if (expression instanceof Expr.Assign assign) {
            return of(assign.target());
        } else if (expression instanceof Expr.SetClock set) {
            return of(set.offset());
        } else if (expression instanceof Expr.Quantified quantified) {
            Range terms = Range.of(
                    (int) Math.min(Integer.MAX_VALUE, quantified.range().size()));
            return quantified.operator().isLogical()
                    ? Range.BOOLEAN
                    : RangeArithmetic.combine(Operator.MULTIPLY, of(quantified.body()), terms);
        }
        return expression instanceof Expr.AtLocation || expression instanceof Expr.Same ? Range.BOOLEAN : Range.ALL;
    }
}
