package org.dcdd.model.resolve;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.RealExpr;

/**
 * Builds the {@link RealExpr} of one label from the values that {@link TermResolver} finds for its terms, bottom-up. It
 * checks nothing itself.
 */
final class RealExprRecorder {
    private final IdentityHashMap<Term, RealExpr> recorded = new IdentityHashMap<>(8);
    private int reals;

    /** How many of the terms so far are doubles, hybrid clocks or clock rates. */
    int reals() {
        return reals;
    }

    /** @param realsBefore {@link #reals} before the term's operands were resolved */
    void record(Term term, Value value, int realsBefore, TermResolver resolver) {
        reals += value.isInexact() || value instanceof Value.RateOf ? 1 : 0;
        boolean exact = reals == realsBefore;
        Value.Data data = resolver.asData(value);
        Lvalue clock = value.asClock();
        if (value instanceof Value.Real real) {
            put(term, new RealExpr.Constant(real.value()));
        } else if (data != null && (exact || data.expression() instanceof Expr.Constant)) {
            put(term, new RealExpr.Discrete(data.expression()));
        } else if (exact && value instanceof Value.Effect effect) {
            put(term, new RealExpr.Discrete(effect.expression()));
        } else if (exact && value instanceof Value.Formula formula) {
            put(term, new RealExpr.Constraint(formula.condition()));
        } else if (exact && clock != null) {
            put(term, new RealExpr.Clock(clock));
        } else if (term instanceof Term.Name name) {
            put(term, new RealExpr.Name(name.text(), resolver.scope().declarationOf(name.text())));
        } else if (!(term instanceof Term.Quantified || term instanceof Term.OfType)) {
            put(term, fromOperands(term));
        }
    }

    void put(Term term, RealExpr expression) {
        recorded.put(term, expression);
    }

    /** The expression of a term that has been resolved. A choice between lvalues is resolved only in its parts. */
    RealExpr of(Term term) {
        RealExpr known = recorded.get(term);
        return known != null ? known : fromOperands(term);
    }

    private RealExpr fromOperands(Term term) {
        if (term instanceof Term.Index index) {
            return new RealExpr.Element(of(index.array()), of(index.index()));
        } else if (term instanceof Term.Member member) {
            return new RealExpr.Field(of(member.owner()), member.name().text());
        } else if (term instanceof Term.Rate rate) {
            return new RealExpr.Rate(of(rate.clock()));
        } else if (term instanceof Term.Call call) {
            return new RealExpr.Call(
                    of(call.callee()), call.arguments().stream().map(this::of).toList());
        } else if (term instanceof Term.Not not) {
            return new RealExpr.Operation(Operator.EQUAL, List.of(of(not.operand()), new RealExpr.Constant(0)));
        } else if (term instanceof Term.Binary binary) {
            return new RealExpr.Operation(binary.operator(), List.of(of(binary.left()), of(binary.right())));
        } else if (term instanceof Term.Conditional choice) {
            return new RealExpr.Conditional(of(choice.condition()), of(choice.then()), of(choice.otherwise()));
        }
        Term.Assign assign = (Term.Assign) term;
        return new RealExpr.Assign(of(assign.target()), assign.operator(), of(assign.value()), assign.postfix());
    }

    /** The conjuncts of an invariant that set a clock's rate, always or under a condition. */
    static Stream<RealExpr> rateConjuncts(RealExpr invariant) {
        return invariant instanceof RealExpr.Operation all && all.operator() == Operator.AND
                ? all.operands().stream().flatMap(RealExprRecorder::rateConjuncts)
                : Stream.of(invariant).filter(RealExprRecorder::setsRate);
    }

    private static boolean setsRate(RealExpr expression) {
        if (expression instanceof RealExpr.Conditional choice) {
            return setsRate(choice.then()) || setsRate(choice.otherwise());
        }
        return expression instanceof RealExpr.Operation operation
                ? operation.operands().stream().anyMatch(RealExprRecorder::setsRate)
                : expression instanceof RealExpr.Rate;
    }
}
