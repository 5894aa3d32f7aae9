package org.dcdd.engine.saturation.term;

import static org.dcdd.engine.saturation.term.TermTable.MAY_FAULT;
import static org.dcdd.engine.saturation.term.TermTable.NON_NUMERIC;

import java.util.Collection;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.RangeArithmetic;
import org.jspecify.annotations.Nullable;

/**
 * Builds hash-consed terms, and simplifies them as it goes. A term is an int. Its value in a state is a number or a
 * fault, by the semantics of the model's expressions. No simplification hides a fault, or exposes one that evaluation
 * from left to right would not reach.
 */
public final class TermFactory {
    public static final int FALSE = TermTable.small(0);
    public static final int TRUE = TermTable.small(1);
    public static final int FAULT = 0;

    /** The event that cannot happen, and the measure that has no value. */
    public static final int NOTHING = 1;

    private static final Range UNUSED = new Range(0, 0);
    private static final List<Operator> OPERATORS = List.of(Operator.values());

    /** Runs code that could not be turned into a term, once all that the code reads is known. */
    @FunctionalInterface
    public interface Deferred {
        /** Returns the results of the code with this number, as terms without variables. */
        int[] run(TermFactory terms, int code, int[] arguments);
    }

    final TermTable table;
    private final Deferred deferred;
    private final boolean wraps;

    /** @param wraps whether a result beyond 32 bits wraps around; otherwise it is a fault */
    public TermFactory(Deferred deferred, boolean wraps) {
        this(new TermTable(null), deferred, wraps);
        table.add(TermKind.FAULT, 0, 0, 0, UNUSED, MAY_FAULT);
        table.add(TermKind.NOTHING, 0, 0, 0, UNUSED, NON_NUMERIC);
    }

    private TermFactory(TermTable table, Deferred deferred, boolean wraps) {
        this.wraps = wraps;
        this.table = table;
        this.deferred = deferred;
    }

    /** Returns a factory that extends this one, which must not be a branch itself and must not grow any more. */
    TermFactory branch() {
        return new TermFactory(new TermTable(table), deferred, wraps);
    }

    public boolean isConstant(int term) {
        return table.kind(term) == TermKind.CONSTANT;
    }

    public boolean mayFault(int term) {
        return (table.flags(term) & MAY_FAULT) != 0;
    }

    /** Returns a lower bound on a term's value, which for a constant is the value. */
    public int min(int term) {
        return table.min(term);
    }

    public int max(int term) {
        return table.max(term);
    }

    private Range range(int term) {
        return new Range(min(term), max(term));
    }

    public static int of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    public int constant(int value) {
        return TermTable.isSmall(value)
                ? TermTable.small(value)
                : intern(TermKind.CONSTANT, value, 0, 0, Range.of(value), 0);
    }

    /** @param variable the variable's index in the {@link VariableOrder} */
    public int variable(int variable, Range range) {
        return intern(TermKind.VARIABLE, variable, range.min(), range.max(), range, 0);
    }

    private int intern(TermKind kind, int one, int two, int three, Range range, int flags) {
        if (flags == 0 && range.size() == 1 && kind != TermKind.CONSTANT) {
            return constant(range.min());
        }
        int known = table.find(kind, one, two, three);
        return known >= 0 ? known : table.add(kind, one, two, three, range, flags);
    }

    /** Returns the simplified term of a kind with these fields. */
    int make(TermKind kind, int one, int two, int three) {
        return switch (kind) {
            case CONSTANT -> constant(one);
            case FAULT -> FAULT;
            case NOTHING -> NOTHING;
            case VARIABLE -> variable(one, new Range(two, three));
            case BINARY -> binary(OPERATORS.get(three), one, two);
            case CONDITIONAL -> conditional(one, two, three);
            case WITHIN -> within(one, new Range(two, three));
            case OR_ELSE -> orElse(one, two);
            case EXISTS -> exists(one);
            case PAIR, EITHER -> intern(kind, one, two, 0, UNUSED, NON_NUMERIC);
            case DEFERRED -> deferred(one, two);
            case PART -> part(one, two, three);
            case WRITE -> write(three, one, two);
            case EVENT -> event(one, two);
        };
    }

    /** Returns the operator of a binary term, or null for any other term. */
    @Nullable
    Operator operatorOf(int term) {
        return table.kind(term) == TermKind.BINARY ? OPERATORS.get(table.field(term, 2)) : null;
    }

    public int binary(Operator operator, int left, int right) {
        if (operator.isLogical()) {
            return logical(operator, left, right);
        }
        if (left == FAULT || right == FAULT) {
            return FAULT;
        }
        if (isConstant(left) && isConstant(right)) {
            try {
                long result = operator.applyWide(min(left), min(right));
                return wraps || result == (int) result ? constant((int) result) : FAULT;
            } catch (ModelFault fault) {
                return FAULT;
            }
        }
        Range range = RangeFolding.range(operator, range(left), range(right));
        boolean mayFault = RangeArithmetic.mayFault(operator, range(right), range);
        int simpler = operator == Operator.ADD && !mayFault ? withConstantLast(left, right) : NOTHING;
        return simpler != NOTHING ? simpler : unsimplified(operator, left, right, range, mayFault ? MAY_FAULT : 0);
    }

    private int unsimplified(Operator operator, int left, int right, Range range, int ownFlags) {
        int flags = ownFlags | table.flags(left) | table.flags(right);
        return intern(TermKind.BINARY, left, right, OPERATORS.indexOf(operator), range, flags);
    }

    /** Gathers a sum's constants into one, or returns NOTHING. A long sum's residual then depends on its total. */
    private int withConstantLast(int left, int right) {
        if (left == FALSE || right == FALSE) {
            return left == FALSE ? right : left;
        }
        if (!isSmall(left) || !isSmall(right)) {
            return NOTHING;
        }
        int leftResidual = withoutConstant(left);
        int rightResidual = withoutConstant(right);
        if (leftResidual == left && (rightResidual == right || isConstant(right))) {
            return NOTHING;
        }
        int total = min(left) - min(leftResidual) + min(right) - min(rightResidual);
        return isSmall(leftResidual) && isSmall(rightResidual)
                ? binary(Operator.ADD, binary(Operator.ADD, leftResidual, rightResidual), constant(total))
                : NOTHING;
    }

    /** Tells whether the term is so small that no sum of a few such terms overflows. */
    private boolean isSmall(int term) {
        return Math.max(max(term), -(long) min(term)) < 1 << 26;
    }

    private int withoutConstant(int term) {
        if (isConstant(term)) {
            return FALSE;
        }
        return operatorOf(term) == Operator.ADD && isConstant(table.field(term, 1)) ? table.field(term, 0) : term;
    }

    private int logical(Operator operator, int first, int second) {
        int decisive = operator == Operator.AND ? FALSE : TRUE;
        int left = truth(first);
        int right = truth(second);
        if (left == FAULT || left == decisive || left == right) {
            return left;
        }
        if (isConstant(left) || (right == decisive && !mayFault(left))) {
            return right;
        }
        return isConstant(right) && right != decisive ? left : unsimplified(operator, left, right, Range.BOOLEAN, 0);
    }

    /** Returns the term that is 1 where the given term is not 0, and 0 elsewhere. */
    public int truth(int term) {
        return min(term) >= 0 && max(term) <= 1 ? term : binary(Operator.NOT_EQUAL, term, FALSE);
    }

    public int not(int term) {
        return binary(Operator.EQUAL, term, FALSE);
    }

    public int is(int term, int value) {
        return withConstant(Operator.EQUAL, term, value);
    }

    /** Applies an operator to a term and a number. */
    public int withConstant(Operator operator, int left, int right) {
        return binary(operator, left, constant(right));
    }

    public int and(int left, int right) {
        return logical(Operator.AND, left, right);
    }

    public int or(int left, int right) {
        return logical(Operator.OR, left, right);
    }

    public int all(List<Integer> operands) {
        return join(Operator.AND, TRUE, operands);
    }

    public int any(List<Integer> operands) {
        return join(Operator.OR, FALSE, operands);
    }

    /** Joins operands with an associative operator in a balanced tree, so a substitution makes few new terms. */
    public int join(Operator operator, int neutral, List<Integer> operands) {
        int half = operands.size() / 2;
        if (half == 0) {
            return operands.isEmpty() ? neutral : operator.isLogical() ? truth(operands.get(0)) : operands.get(0);
        }
        return binary(
                operator,
                join(operator, neutral, operands.subList(0, half)),
                join(operator, neutral, operands.subList(half, operands.size())));
    }

    public int conditional(int condition, int then, int otherwise) {
        int test = truth(condition);
        if (test == FAULT || isConstant(test)) {
            return test == FAULT ? FAULT : test == TRUE ? then : otherwise;
        }
        if (then == otherwise && !mayFault(test)) {
            return then;
        }
        if (then == TRUE && otherwise == FALSE) {
            return test;
        }
        Range range = hasNoNumber(then)
                ? range(otherwise)
                : hasNoNumber(otherwise) ? range(then) : range(then).hull(range(otherwise));
        int flags = table.flags(test) | table.flags(then) | table.flags(otherwise);
        return intern(TermKind.CONDITIONAL, test, then, otherwise, range, flags);
    }

    private static boolean hasNoNumber(int term) {
        return term == FAULT || term == NOTHING;
    }

    /** Returns the term that, for each value of the index, equals the function's term for that value. */
    public int select(int index, IntUnaryOperator ofValue) {
        return index == FAULT
                ? FAULT
                : select(index, IntStream.rangeClosed(min(index), max(index)).toArray(), ofValue);
    }

    /** @param values all values that the index may have, ascending */
    public int select(int index, int[] values, IntUnaryOperator ofValue) {
        int selected = select(index, values, 0, values.length, ofValue);
        return conditional(defined(index), selected, FAULT);
    }

    private int select(int index, int[] values, int from, int to, IntUnaryOperator ofValue) {
        if (to - from == 1) {
            return ofValue.applyAsInt(values[from]);
        }
        int middle = (from + to) / 2;
        return conditional(
                binary(Operator.LESS, index, constant(values[middle])),
                select(index, values, from, middle, ofValue),
                select(index, values, middle, to, ofValue));
    }

    /** Returns a range check: the term where it lies in the range, and a fault elsewhere. */
    public int within(int term, Range range) {
        Range both = range(term).meet(range);
        if (term == FAULT || both.isEmpty()) {
            return FAULT;
        }
        return both.equals(range(term))
                ? term
                : intern(TermKind.WITHIN, term, range.min(), range.max(), both, MAY_FAULT);
    }

    /** Returns the term that is a fault where the given term is, and true elsewhere. */
    public int defined(int term) {
        return mayFault(term) ? or(term, TRUE) : TRUE;
    }

    public int orElse(int term, int inPlaceOfFault) {
        if (term == FAULT || !mayFault(term)) {
            return term == FAULT ? constant(inPlaceOfFault) : term;
        }
        return intern(TermKind.OR_ELSE, term, inPlaceOfFault, 0, range(term).hull(Range.of(inPlaceOfFault)), 0);
    }

    /** Returns the term that is 1 where the given term is a fault, and 0 elsewhere. */
    public int faults(int term) {
        return not(orElse(defined(term), 0));
    }

    /** Quantifies a fault-free condition existentially over its bound choices. */
    public int exists(int term) {
        return isConstant(term) ? term : intern(TermKind.EXISTS, term, 0, 0, Range.BOOLEAN, 0);
    }

    /** Returns the results of {@link Deferred} code, as terms of its arguments. */
    public int[] deferred(int code, int[] arguments, int results) {
        int call = deferred(TermTuples.of(this, arguments), code);
        return IntStream.range(0, results)
                .map(index -> part(call, index, results))
                .toArray();
    }

    private int deferred(int arguments, int code) {
        return table.top(arguments) == VariableOrder.NONE
                ? TermTuples.of(this, deferred.run(this, code, TermTuples.parts(table, arguments)))
                : intern(TermKind.DEFERRED, arguments, code, 0, UNUSED, NON_NUMERIC);
    }

    private int part(int tuple, int index, int length) {
        return table.kind(tuple) == TermKind.DEFERRED
                ? intern(TermKind.PART, tuple, index, length, Range.ALL, MAY_FAULT)
                : TermTuples.part(table, tuple, index, length);
    }

    /** Prepends a write to a list of writes on later levels. {@link #TRUE} is the empty list. */
    public int write(int level, int value, int later) {
        return intern(TermKind.WRITE, value, later, level, UNUSED, NON_NUMERIC);
    }

    /** Returns an event. Its guard must be a fault wherever it would hold and a new value is a fault. */
    public int event(int guard, int writes) {
        if (guard == FALSE || guard == FAULT) {
            return guard == FALSE ? NOTHING : FAULT;
        }
        return guard == TRUE && writes == TRUE ? TRUE : intern(TermKind.EVENT, guard, writes, 0, UNUSED, NON_NUMERIC);
    }

    /** Returns the union of fault-free relations, which one pass through a diagram can apply. */
    public int either(Collection<Integer> relations) {
        List<Integer> some = relations.stream()
                .filter(relation -> relation != NOTHING)
                .distinct()
                .toList();
        int union = some.isEmpty() ? NOTHING : some.get(some.size() - 1);
        for (int at = some.size() - 2; at >= 0; at--) {
            union = make(TermKind.EITHER, some.get(at), union, 0);
        }
        return union;
    }

    /** Returns the levels that a term reads or writes, ascending. */
    public int[] levelsOf(int term) {
        return TermSupport.levelsOf(table, term);
    }

    /** Returns a hash of all terms made so far, in their order. */
    public long checksum() {
        return table.checksum();
    }
}
