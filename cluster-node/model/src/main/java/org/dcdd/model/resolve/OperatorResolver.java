package org.dcdd.model.resolve;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dcdd.model.Condition;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;
import org.jspecify.annotations.Nullable;

/** Resolves operators. An operand that holds a clock makes the result a sum or a constraint instead of an integer. */
record OperatorResolver(TermResolver resolver) {
    static final String INEXACT_ARITHMETIC = "floating-point arithmetic";

    Value not(Term.Not term) {
        if (term.ambiguous()) {
            resolver.context()
                    .warn(
                            term.position(),
                            "'not' applies only to the operand right after it, though older manuals of UPPAAL let it reach further; add parentheses");
        }
        Value operand = resolver.value(term.operand());
        if (operand instanceof Value.Formula formula) {
            requireQuery(term, "a clock constraint cannot be negated");
            resolver.countTerms(formula.condition().leaves(Condition.class).size(), term);
            return new Value.Formula(formula.condition().negate());
        }
        return operand.isInexact()
                ? resolver.inexact(INEXACT_ARITHMETIC, List.of(operand), term)
                : new Value.Data(Expr.not(resolver.integer(operand, term.operand())));
    }

    private void requireQuery(Term term, String fault) {
        if (resolver.role() != TermResolver.Role.QUERY) {
            throw term.fault(fault + " in a model, where constraints must be convex");
        }
    }

    Value binary(Term.Binary term) {
        long termsBefore = resolver.context().termsSoFar();
        int writesBefore = resolver.effects().writes();
        Operator operator = term.operator();
        Value left = resolver.value(term.left());
        if (operator.isLogical() && resolver.scope().unrolledCopies() > 0 && decides(operator, left)) {
            // The right operand is not resolved: it may name a process that does not exist for this quantified value.
            return new Value.Data(operator == Operator.OR ? Expr.TRUE : Expr.FALSE);
        }
        int writesOfLeft = resolver.effects().writes();
        Value right = resolver.value(term.right());
        if (operator == Operator.EQUAL && (left instanceof Value.RateOf || right instanceof Value.RateOf)) {
            return left instanceof Value.RateOf rate
                    ? rate(rate, right, term.right())
                    : rate((Value.RateOf) right, left, term.left());
        }
        if (operator.isLogical()) {
            return logical(term, left, right, resolver.effects().writes() > writesOfLeft);
        }
        if (resolver.effects().areForbidden()
                && (operator.compares() || operator == Operator.ADD || operator == Operator.SUBTRACT)) {
            // A whole double can bound a clock. In an update or a function it stays inexact, which can be ignored
            // there, whereas a constraint would be refused.
            left = right.holdsClock() ? left.asIntegerIfWhole() : left;
            right = left.holdsClock() ? right.asIntegerIfWhole() : right;
        }
        Value.Data integer = resolver.asData(left);
        if (resolver.effects().writes() > writesBefore && integer != null && right.holdsClock()) {
            // A sum evaluates its clock before its offset, so an integer on the left is first saved in a temporary.
            Expr.Read saved = resolver.temporary("an operand", term.position());
            right = after(Expr.assign(saved, resolver.integer(left, term.left())), right, term);
            left = new Value.Data(saved);
        }
        return arithmetic(term, left, right, resolver.context().termsSoFar() - termsBefore);
    }

    private Value logical(Term.Binary term, Value left, Value right, boolean rightWrites) {
        Operator operator = term.operator();
        if (right.isInexact() && decides(operator, left)) {
            return new Value.Data(operator == Operator.OR ? Expr.TRUE : Expr.FALSE);
        }
        if (left.isInexact() && !rightWrites) {
            return resolver.inexact(left.describe(), List.of(left), term);
        }
        if (left.isInexact() || (right.isInexact() && !(left instanceof Value.Formula))) {
            // An inexact left operand would decide whether the right has its effect, so integer() refuses it.
            Expr first = resolver.integer(left, term.left());
            Expr goesOn = operator == Operator.AND ? first : Expr.not(first);
            Expr effect = EvaluationEffects.forEffectIf(goesOn, resolver.effect(right, term.right()), Expr.FALSE);
            return new Value.Inexact(right.describe(), effect);
        }
        return connect(operator, List.of(left, right), List.of(term.left(), term.right()), term);
    }

    /** @param terms the size of both operands, since each branch of a choice repeats the other operand */
    private Value arithmetic(Term.Binary term, Value left, Value right, long terms) {
        Operator operator = term.operator();
        if (left.isInexact() || right.isInexact()) {
            Double first = RealArithmetic.numberOf(resolver, left);
            Double second = RealArithmetic.numberOf(resolver, right);
            Value known = first == null || second == null ? null : RealArithmetic.apply(operator, first, second);
            Value inexact = left.isInexact() ? left : right;
            return known != null ? known : resolver.inexact(inexact.describe(), List.of(left, right), term);
        }
        if (left instanceof Value.ClockChoice choice) {
            return inEachBranch(choice, term, terms, branch -> arithmetic(term, branch, right, terms));
        }
        if (right instanceof Value.ClockChoice choice) {
            return inEachBranch(choice, term, terms, branch -> arithmetic(term, left, branch, terms));
        }
        if (left.holdsClock() || right.holdsClock()) {
            return withClocks(term, sum(left, term.left()), sum(right, term.right()));
        }
        if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
            return equality(term, left, right);
        }
        return new Value.Data(
                Expr.binary(operator, resolver.integer(left, term.left()), resolver.integer(right, term.right())));
    }

    private Value inEachBranch(Value.ClockChoice choice, Term term, long terms, UnaryOperator<Value> operation) {
        resolver.countTerms(terms, term);
        Value then = operation.apply(choice.then());
        Value otherwise = operation.apply(choice.otherwise());
        return new ConditionalResolver(resolver).between(choice.condition(), then, otherwise, term, term);
    }

    /** The same clock-valued expression, preceded by some code. */
    private Value after(Expr preparation, Value value, Term term) {
        if (value instanceof Value.ClockChoice choice) {
            Expr condition = new Expr.Sequence(List.of(preparation, choice.condition()));
            return new Value.ClockChoice(condition, choice.then(), choice.otherwise());
        }
        Value.ClockSum sum = sum(value, term);
        Expr origin = new Expr.Sequence(List.of(preparation, sum.plus().address()));
        return new Value.ClockSum(
                new Lvalue(sum.plus().name(), Lvalue.Storage.CLOCK, origin, 0, List.of()), sum.minus(), sum.offset());
    }

    private static boolean decides(Operator logical, Value left) {
        return left instanceof Value.Data data
                && data.expression() instanceof Expr.Constant constant
                && (constant.value() != 0) == (logical == Operator.OR);
    }

    /** Joins values by AND or OR. */
    Value connect(Operator operator, List<Value> values, List<Term> terms, Term whole) {
        long formulas = values.stream().filter(Value.Formula.class::isInstance).count();
        if (formulas == 0) {
            for (Value value : values) {
                if (value.isInexact()) {
                    return new Value.Inexact(value.describe());
                }
            }
            return new Value.Data(Expr.join(operator, converted(values, terms, resolver::integer)));
        }
        List<Condition> operands = converted(values, terms, resolver::condition);
        if (operator == Operator.AND) {
            return new Value.Formula(Condition.all(operands));
        }
        if (formulas > 1) {
            requireQuery(whole, "clock constraints cannot be joined by 'or'");
        }
        return new Value.Formula(Condition.any(operands));
    }

    private static <T> List<T> converted(List<Value> values, List<Term> terms, BiFunction<Value, Term, T> convert) {
        return IntStream.range(0, values.size())
                .mapToObj(at -> convert.apply(values.get(at), terms.get(at)))
                .toList();
    }

    private Value equality(Term.Binary term, Value left, Value right) {
        Value.Data data = resolver.asData(left);
        if (data != null) {
            return new Value.Data(Expr.binary(
                    term.operator(), data.expression(), resolver.integerOf(data.type(), right, term.right())));
        }
        if (!(left instanceof Value.Stored first) || !holdsOnlyIntegers(first.type())) {
            throw TermResolver.mismatch(term.left(), "a value that can be compared", left);
        }
        if (!(right instanceof Value.Stored second) || !first.type().hasShapeOf(second.type())) {
            throw TermResolver.mismatch(term.right(), first.describe() + " of the same shape", right);
        }
        int cells = first.type().size(Type.Space.CELLS);
        Expr same = new Expr.Same(first.lvalue(Type.Space.CELLS), second.lvalue(Type.Space.CELLS), cells);
        return new Value.Data(term.operator() == Operator.EQUAL ? same : Expr.not(same));
    }

    private static boolean holdsOnlyIntegers(Type type) {
        return type.leafCount() == type.size(Type.Space.CELLS);
    }

    private Value rate(Value.RateOf rate, Value value, Term term) {
        Lvalue clock = rate.clock();
        if (clock == null) {
            return new Value.Formula(Condition.always());
        }
        Value.Data data = resolver.asData(value);
        if (data == null
                || (data.expression() instanceof Expr.Constant constant && !Range.BOOLEAN.contains(constant.value()))) {
            throw term.fault("this rate of " + clock.name()
                    + " cannot be checked: it must be 0, 1, or an integer expression that is 0 or 1; "
                    + SelectorResolver.NO_PRICES);
        }
        if (data.expression().equals(Expr.TRUE)) {
            return new Value.Formula(Condition.always());
        }
        return new Value.Formula(new Condition.Rate(clock, data.expression(), term.position()));
    }

    Value.ClockSum sum(Value value, Term term) {
        Lvalue clock = value.asClock();
        if (clock != null) {
            return new Value.ClockSum(clock, Lvalue.ZERO_CLOCK, Expr.FALSE);
        }
        return value instanceof Value.ClockSum sum
                ? sum
                : new Value.ClockSum(Lvalue.ZERO_CLOCK, Lvalue.ZERO_CLOCK, resolver.integer(value, term));
    }

    private Value withClocks(Term.Binary term, Value.ClockSum left, Value.ClockSum right) {
        Operator operator = term.operator();
        boolean adds = operator == Operator.ADD;
        Lvalue plus = single(left.plus(), adds ? right.plus() : right.minus());
        Lvalue minus = single(left.minus(), adds ? right.minus() : right.plus());
        if (plus == null || minus == null || !(adds || operator == Operator.SUBTRACT || operator.compares())) {
            // UPPAAL makes this a double, which is harmless where nothing depends on it.
            return resolver.inexact("arithmetic on clocks beyond a difference of two", List.of(left, right), term);
        }
        if (!operator.compares()) {
            return new Value.ClockSum(plus, minus, Expr.binary(operator, left.offset(), right.offset()));
        }
        Expr bound = Expr.binary(Operator.SUBTRACT, right.offset(), left.offset());
        Condition less = new Condition.ClockBound(plus, minus, true, bound, term.position());
        Condition atMost = new Condition.ClockBound(plus, minus, false, bound, term.position());
        if (operator == Operator.NOT_EQUAL) {
            requireQuery(term, "a clock cannot be compared by '!='");
        }
        if (operator == Operator.EQUAL && resolver.role() == TermResolver.Role.INVARIANT) {
            throw term.fault("an invariant cannot compare a clock by '=='");
        }
        return new Value.Formula(
                switch (operator) {
                    case LESS -> less;
                    case AT_MOST -> atMost;
                    case AT_LEAST -> less.negate();
                    case GREATER -> atMost.negate();
                    case EQUAL -> new Condition.All(List.of(atMost, less.negate()));
                    default -> new Condition.Any(List.of(less, atMost.negate()));
                });
    }

    /** The operand that is not the zero clock, or null if neither is the zero clock. */
    private static @Nullable Lvalue single(Lvalue first, Lvalue second) {
        return first.equals(Lvalue.ZERO_CLOCK) ? second : second.equals(Lvalue.ZERO_CLOCK) ? first : null;
    }
}
