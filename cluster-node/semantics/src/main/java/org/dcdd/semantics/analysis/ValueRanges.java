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
    private static final long MAX_STATISTICS = 20_000_000;

    /** A cache key for the variables that an lvalue can denote. It leaves out the index expressions. */
    private record Span(Lvalue.Storage storage, int first, List<Lvalue.Subscript> subscripts) {
        static Span of(Lvalue place, int offset) {
            return new Span(
                    place.storage(),
                    place.base() + offset,
                    place.subscripts().stream()
                            .map(subscript -> new Lvalue.Subscript(Expr.FALSE, subscript.indices(), subscript.stride()))
                            .toList());
        }
    }

    private final Range[] state;
    private final Range[] scratch;
    private final boolean certain;

    /** Caches reads, but only after the last pass, when no range changes any more. */
    private final Map<Span, Range> settledSpans = new ConcurrentHashMap<>();

    private long statistics;
    private boolean settled;
    private boolean changed;
    private boolean widening;

    /** Unless {@code certain}, stops after a few passes even if ranges still grow, so they are only a guess. */
    ValueRanges(Network network, Consumer<CodeWalker> everything, boolean certain) {
        this.certain = certain;
        state = network.cells().stream().map(cell -> Range.of(cell.initial())).toArray(Range[]::new);
        scratch = Arrays.stream(network.scratch().copyOfInitial())
                .mapToObj(Range::of)
                .toArray(Range[]::new);
        int passes = 0;
        do {
            changed = false;
            widening = ++passes > EXACT_PASSES;
            everything.accept(new CodeWalker(this::noteWrites, this::noteWrites));
        } while (changed && !gaveUp() && (certain || passes < EXACT_PASSES));
        settled = true;
    }

    private boolean gaveUp() {
        return statistics > MAX_STATISTICS;
    }

    /** Charges work to the limit, and returns whether the analysis may go on. */
    private boolean affords(long work) {
        statistics += work;
        return !gaveUp();
    }

    private void noteWrites(Statement statement) {
        if (affords(1) && statement instanceof Statement.ForEach loop) {
            include(scratch, loop.cell(), loop.range());
        }
    }

    /** A write through a reference is recorded where the reference is created. */
    private void noteWrites(Expr expression) {
        if (!affords(1)) {
            return;
        }
        if (expression instanceof Expr.Assign assign) {
            Operator operator = assign.operator();
            write(
                    assign.target().place(),
                    0,
                    operator == null
                            ? of(assign.value())
                            : RangeArithmetic.combine(operator, of(assign.target()), of(assign.value())));
        } else if (expression instanceof Expr.Copy copy) {
            for (int offset = 0; offset < copy.ranges().size() && affords(1); offset++) {
                write(copy.target(), offset, read(copy.source(), offset));
            }
        } else if (expression instanceof Expr.Address address && address.writable()) {
            for (int offset = 0; offset < address.span() && affords(1); offset++) {
                write(address.place(), offset, Range.ALL);
            }
        } else if (expression instanceof Expr.Quantified quantified) {
            include(scratch, quantified.cell(), quantified.range());
        }
    }

    private Range @Nullable [] cellsOf(Lvalue place) {
        return place.storage() == Lvalue.Storage.STATE
                ? state
                : place.storage() == Lvalue.Storage.SCRATCH ? scratch : null;
    }

    private void write(Lvalue place, int offset, Range values) {
        Range[] cells = cellsOf(place);
        if (cells != null && affords(place.candidateCount())) {
            for (int cell : place.candidates()) {
                include(cells, cell + offset, values);
            }
        }
    }

    private void include(Range[] cells, int cell, Range values) {
        Range old = cells[cell];
        Range grown = old.hull(values);
        if (!grown.equals(old)) {
            changed = true;
            cells[cell] = !widening
                    ? grown
                    : new Range(
                            grown.min() < old.min() ? Integer.MIN_VALUE : old.min(),
                            grown.max() > old.max() ? Integer.MAX_VALUE : old.max());
        }
    }

    private Range read(Lvalue place, int offset) {
        Range[] cells = cellsOf(place);
        if (cells == null || (certain && gaveUp())) {
            return Range.ALL;
        }
        if (settled) {
            return settledSpans.computeIfAbsent(Span.of(place, offset), unused -> hull(cells, place, offset));
        }
        return affords(place.candidateCount()) ? hull(cells, place, offset) : cells[place.base() + offset];
    }

    private static Range hull(Range[] cells, Lvalue place, int offset) {
        Range all = cells[place.base() + offset];
        for (int cell : place.candidates()) {
            all = all.hull(cells[cell + offset]);
        }
        return all;
    }

    Range of(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return Range.of(constant.value());
        } else if (expression instanceof Expr.Read read) {
            Range both = read(read.place(), 0).meet(read.range());
            return both.isEmpty() ? read.range() : both;
        } else if (expression instanceof Expr.Binary binary) {
            return RangeArithmetic.combine(binary.operator(), of(binary.left()), of(binary.right()));
        } else if (expression instanceof Expr.Conditional choice) {
            return of(choice.then()).hull(of(choice.otherwise()));
        } else if (expression instanceof Expr.Sequence sequence) {
            return of(sequence.parts().get(sequence.parts().size() - 1));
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
