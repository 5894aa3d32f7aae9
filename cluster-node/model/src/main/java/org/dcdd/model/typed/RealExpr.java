package org.dcdd.model.typed;

import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression that may hold doubles and hybrid clocks, which exact checking leaves out. Its parts without
 * either are ordinary expressions and conditions, so integer division stays integer division.
 */
public sealed interface RealExpr {
    /** A double that is known on loading. */
    record Constant(double value) implements RealExpr {}

    /** An integer or a truth value. */
    record Discrete(Expr expression) implements RealExpr {}

    /** A clock constraint. */
    record Constraint(Condition condition) implements RealExpr {}

    /** The value of a clock that is not hybrid. */
    record Clock(Lvalue clock) implements RealExpr {}

    /** @param declaration the position of the name's {@link Symbol}, or null for a function of the standard library */
    record Name(String text, @Nullable Position declaration) implements RealExpr {}

    /** {@code array[index]}. */
    record Element(RealExpr array, RealExpr index) implements RealExpr {}

    /** {@code owner.name}. */
    record Field(RealExpr owner, String name) implements RealExpr {}

    /** {@code clock'}. */
    record Rate(RealExpr clock) implements RealExpr {}

    /** An operator applied from the left. There are two operands, except in an unrolled quantifier. */
    record Operation(Operator operator, List<RealExpr> operands) implements RealExpr {}

    /** {@code condition ? then : otherwise}. */
    record Conditional(RealExpr condition, RealExpr then, RealExpr otherwise) implements RealExpr {}

    /** As {@link Expr.Quantified}. */
    record Quantified(Operator operator, int cell, Range range, RealExpr body) implements RealExpr {}

    /** A call of a library function or of a function of the model. */
    record Call(RealExpr function, List<RealExpr> arguments) implements RealExpr {}

    /** As {@link Expr.Assign}. */
    record Assign(RealExpr target, @Nullable Operator operator, RealExpr value, boolean yieldsOld)
            implements RealExpr {}
}
