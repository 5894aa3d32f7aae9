package org.dcdd.model;

import java.util.List;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** An expression whose value is an integer. Truth values are 0 and 1, and anything but 0 counts as true. */
public sealed interface Expr {
    Expr FALSE = new Constant(0);
    Expr TRUE = new Constant(1);

    /** A number. */
    record Constant(int value) implements Expr {}

    /** The value of a cell, with the cell's declared range. */
    record Read(Lvalue lvalue, Range range) implements Expr {}

    /** Whether a process is in a location. */
    record AtLocation(int process, int location) implements Expr {}

    /** A binary operation. Create it with {@link Expr#binary}, which folds constants. */
    record Binary(Operator operator, Expr left, Expr right) implements Expr {}

    /** {@code ?:}, which evaluates only the branch that is taken. */
    record Conditional(Expr condition, Expr then, Expr otherwise) implements Expr {}

    /** Combines the body's values by AND, OR or ADD, while a scratch cell runs through a range. */
    record Quantified(Operator operator, int cell, Range range, Expr body) implements Expr {}

    /** Stores a value or, given an operator, combines it with the old one. Yields the new value or the old. */
    record Assign(Read target, @Nullable Operator operator, Expr value, boolean yieldsOld) implements Expr {
        public Lvalue place() {
            return target.lvalue();
        }

        /**
         * Whether this only combines its target with a value, as {@code n += 2} does. Such an update of a {@code meta}
         * cell without a value can be skipped, so a counter that nothing else reads stays out of the state.
         */
        public boolean onlyCounts() {
            return !EvaluationEffects.hasEffects(target)
                    && !EvaluationEffects.hasEffects(value)
                    && (operator != null
                            || (value instanceof Binary sum && sum.left().equals(target)));
        }
    }

    /** Copies an array or a record, whose target cells have these ranges. */
    record Copy(Lvalue target, Lvalue source, List<Range> ranges) implements Expr {}

    /** Whether two arrays or records are equal. */
    record Same(Lvalue left, Lvalue right, int cells) implements Expr {}

    /** Sets a clock to another plus an offset. A plain reset has {@link Lvalue#ZERO_CLOCK} as its source. */
    record SetClock(Lvalue clock, Lvalue source, Expr offset, Position position) implements Expr {}

    /** The address of an lvalue that spans {@code span} cells, clocks or channels, for use as another's origin. */
    record Address(Lvalue lvalue, int span, boolean writable) implements Expr {}

    /** Runs a function's body. Its arguments and its result are in scratch cells, which the caller fills and reads. */
    record Call(Routine routine) implements Expr {}

    /** Evaluates its parts in order, and yields the value of the last. */
    record Sequence(List<Expr> parts) implements Expr {
        public Expr last() {
            return parts.get(parts.size() - 1);
        }
    }

    /** An access to {@code span} consecutive cells, clocks or channels. A compound assignment reads and writes. */
    record Access(Lvalue place, int span, boolean reads, boolean writes) {
        /** The accesses of an expression, without those of its operands. Taking an address counts as using it. */
        public static List<Access> of(Expr expression) {
            if (expression instanceof Read read) {
                return List.of(new Access(read.lvalue(), 1, true, false));
            } else if (expression instanceof Assign assign) {
                return List.of(new Access(assign.place(), 1, assign.operator() != null, true));
            } else if (expression instanceof Copy copy) {
                int span = copy.ranges().size();
                return List.of(
                        new Access(copy.target(), span, false, true), new Access(copy.source(), span, true, false));
            } else if (expression instanceof Same same) {
                int span = same.cells();
                return List.of(new Access(same.left(), span, true, false), new Access(same.right(), span, true, false));
            } else if (expression instanceof SetClock set) {
                return List.of(new Access(set.clock(), 1, false, true), new Access(set.source(), 1, true, false));
            } else if (expression instanceof Address address) {
                return List.of(new Access(address.lvalue(), address.span(), true, address.writable()));
            }
            return List.of();
        }
    }

    static Expr binary(Operator operator, Expr left, Expr right) {
        if (left instanceof Constant first) {
            if (operator.isLogical() && (first.value() != 0) == (operator == Operator.OR)) {
                return operator == Operator.OR ? TRUE : FALSE;
            }
            if (right instanceof Constant second) {
                try {
                    // A result that wraps is left to the evaluation, which warns of it.
                    long result = operator.applyWide(first.value(), second.value());
                    return result == (int) result ? new Constant((int) result) : new Binary(operator, left, right);
                } catch (ModelFault faultOnlyIfEverEvaluated) {
                    return new Binary(operator, left, right);
                }
            }
        }
        if (right.equals(FALSE) && (operator == Operator.ADD || operator == Operator.SUBTRACT)) {
            return left;
        }
        return left.equals(FALSE) && operator == Operator.ADD ? right : new Binary(operator, left, right);
    }

    static Expr conditional(Expr condition, Expr then, Expr otherwise) {
        if (condition instanceof Constant constant) {
            return constant.value() != 0 ? then : otherwise;
        }
        return new Conditional(condition, then, otherwise);
    }

    static Expr assign(Read target, Expr value) {
        return new Assign(target, null, value, false);
    }

    static Expr not(Expr operand) {
        return binary(Operator.EQUAL, operand, FALSE);
    }

    static Expr negate(Expr operand) {
        return binary(Operator.SUBTRACT, FALSE, operand);
    }

    /** Joins operands by an associative operator, in a balanced tree, so that a long list is not a deep one. */
    static Expr join(Operator operator, List<Expr> operands) {
        if (operands.size() <= 1) {
            Expr neutral = operator == Operator.AND ? TRUE : FALSE;
            return operands.isEmpty() ? neutral : binary(operator, neutral, operands.get(0));
        }
        int half = operands.size() / 2;
        Expr left = half == 1 ? operands.get(0) : join(operator, operands.subList(0, half));
        Expr right = operands.size() == 2 ? operands.get(1) : join(operator, operands.subList(half, operands.size()));
        return binary(operator, left, right);
    }
}
