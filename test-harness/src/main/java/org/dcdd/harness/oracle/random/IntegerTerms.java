package org.dcdd.harness.oracle.random;

import static org.dcdd.harness.oracle.random.Context.BIT;
import static org.dcdd.harness.oracle.random.Context.SMALL;

import org.dcdd.harness.oracle.random.Context.Access;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Makes integer terms. They keep within their stated range, and fail nowhere, unless {@link Feature#FAULTS} is on. */
record IntegerTerms(Context context) {
    private static final int OVERFLOWS = 1_103_515_245;

    private RandomChoices random() {
        return context.random();
    }

    private IntegerTerms inner() {
        return context.inner().integers();
    }

    private boolean mayFail() {
        return context.has(Feature.FAULTS);
    }

    /** An index into an array of 2 or 3 elements. Below depth 0 it is a constant within the range. */
    Term index(int length, int depth) {
        return random().either(3, () -> Term.of(random().below(length)))
                .or(depth >= 0, 6, () -> length == 2 ? bit(depth) : small(depth))
                .or(depth >= 0 && context.has(Feature.INNER_EFFECTS), 4, () -> counted(length))
                .or(depth >= 0 && mayFail(), 1, () -> small(depth).op("+", length - 2))
                .make();
    }

    /** A term with a side effect, such as {@code steps++ % 2}. */
    private @Nullable Term counted(int modulus) {
        Term steps = context.lvalues().single(Type.Int.PLAIN, Access.WRITE, 0);
        return steps == null ? null : new Term.Increment(steps, 1, !random().chance(3)).op("%", modulus);
    }

    /** A term with a value from 0 to 2. */
    Term small(int depth) {
        boolean deep = depth > 0;
        int next = depth - 1;
        return random().either(3, () -> Term.of(random().below(3)))
                .or(8, () -> context.lvalues().of(SMALL, Access.READ, depth))
                .or(2, () -> context.lvalues().of(BIT, Access.READ, depth))
                .or(
                        deep,
                        4,
                        () -> inner().small(next)
                                .op(random().among("+", "+", "*", "^", "|", "<<", "**"), inner().small(next))
                                .op("%", 3))
                .or(deep, 2, () -> inner().small(next).op(random().among("<?", ">?", "&", ">>"), inner().small(next)))
                .or(deep, 1, () -> Term.of(2).op("-", inner().small(next)))
                .or(deep, 1, () -> Term.call("abs", inner().any(next).op("%", 3)))
                .or(deep, 1, () -> inner().truth(next))
                .or(deep, 2, () -> new Term.Conditional(inner().truth(next), inner().small(next), inner().small(next)))
                .or(deep, 1, () -> quantified("sum", next))
                .or(4, () -> context.effects().call(SMALL, next))
                .or(context.has(Feature.INNER_EFFECTS), 2, () -> counted(3))
                .or(
                        deep && context.has(Feature.INNER_EFFECTS),
                        2,
                        () -> context.effects().ofInteger(next))
                .or(deep && mayFail(), 1, () -> Term.of(2).op(random().among("/", "%"), inner().small(next)))
                .make();
    }

    /** A term with the value 0 or 1. */
    Term bit(int depth) {
        return random().either(2, () -> small(depth).op("%", 2))
                .or(3, () -> context.lvalues().of(BIT, Access.READ, depth))
                .or(2, () -> truth(depth))
                .make();
    }

    /** A term whose value may be negative. */
    private Term any(int depth) {
        return random().either(3, () -> small(depth).op("-", small(depth)))
                .or(1, () -> new Term.Unary("-", small(depth)).op(random().among("/", "%", ">>"), 2))
                .or(
                        context.has(Feature.OVERFLOW),
                        4,
                        () -> small(depth).op("+", 1).op("*", OVERFLOWS).op("%", 7))
                .make();
    }

    /** A truth value, which is 0 or 1. */
    Term truth(int depth) {
        boolean deep = depth > 0;
        int next = depth - 1;
        return random().either(
                        6,
                        () -> inner().small(depth)
                                .op(random().among("==", "!=", "!=", "<", "<=", ">=", ">"), inner().small(next)))
                .or(3, () -> context.lvalues().of(Type.Basic.BOOL, Access.READ, depth))
                .or(deep, 1, () -> Term.not(inner().small(next)))
                .or(deep, 1, () -> inner().any(next).op(random().among("<", ">="), random().below(3) - 1))
                .or(
                        deep,
                        3,
                        () -> inner().truth(next).op(random().among("&&", "||", "or", "imply"), inner().truth(next)))
                .or(deep, 1, () -> quantified(random().among("forall", "exists"), next))
                .or(deep, 1, () -> comparisonOfAggregates(next))
                .or(2, () -> context.effects().call(Type.Basic.BOOL, next))
                .make();
    }

    private Term quantified(String quantifier, int depth) {
        String name = context.newName("q");
        return new Term.Quantified(
                quantifier,
                name,
                BIT,
                context.pure().withBound(name, BIT).integers().truth(depth));
    }

    private @Nullable Term comparisonOfAggregates(int depth) {
        Type type = context.lvalues()
                .anyType(
                        Access.READ,
                        each -> each.size() > 1 && each.leaves().stream().allMatch(Type::isInteger));
        // An effect in the right operand could change the left one, and the language leaves open what is then compared.
        Term left = type == null ? null : context.lvalues().of(type, Access.READ, depth);
        Term right = type == null ? null : context.pure().lvalues().of(type, Access.READ, depth);
        return left == null || right == null ? null : left.op(random().among("==", "!="), right);
    }
}
