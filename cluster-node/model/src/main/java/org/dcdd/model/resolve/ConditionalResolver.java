package org.dcdd.model.resolve;

import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;
import org.jspecify.annotations.Nullable;

/** Resolves {@code ?:}, whose kind of value depends on those of its branches. */
record ConditionalResolver(TermResolver resolver) {
    Value conditional(Term.Conditional term) {
        return choose(term, false);
    }

    /** Resolves the argument of a reference parameter, where a choice between two variables stays an lvalue. */
    Value referenced(Term term) {
        return term instanceof Term.Conditional choice ? choose(choice, true) : resolver.value(term);
    }

    private Value choose(Term.Conditional term, boolean referenced) {
        long termsBefore = resolver.context().termsSoFar();
        Value test = resolver.value(term.condition());
        long termsOfTest = resolver.context().termsSoFar() - termsBefore;
        int writesOfTest = resolver.effects().writes();
        Value then = referenced ? referenced(term.then()) : resolver.value(term.then());
        Value otherwise = referenced ? referenced(term.otherwise()) : resolver.value(term.otherwise());
        if (test instanceof Value.Formula || then instanceof Value.Formula || otherwise instanceof Value.Formula) {
            // The formula holds the test twice.
            resolver.countTerms(termsOfTest, term);
        }
        if (test instanceof Value.Formula formula && resolver.role() == TermResolver.Role.QUERY) {
            return either(formula.condition(), then, otherwise, term.then(), term.otherwise());
        }
        if ((test.isInexact() || test instanceof Value.Formula)
                && resolver.effects().writes() == writesOfTest) {
            String what = test instanceof Value.Formula ? "a choice by a clock constraint" : test.describe();
            return resolver.inexact(what, List.of(test), term);
        }
        Expr condition = resolver.integer(test, term.condition());
        Value variable = referenced ? eitherVariable(condition, then, otherwise) : null;
        return variable != null ? variable : between(condition, then, otherwise, term.then(), term.otherwise());
    }

    private static @Nullable Value eitherVariable(Expr condition, Value then, Value otherwise) {
        return then instanceof Value.Stored stored
                        && otherwise instanceof Value.Stored other
                        && stored.type().matches(other.type(), true)
                ? IndirectReferences.either(condition, stored, other, false)
                : null;
    }

    Value between(Expr condition, Value then, Value otherwise, Term thenTerm, Term otherwiseTerm) {
        Value.Data first = resolver.asData(then);
        if (first != null && resolver.asData(otherwise) != null) {
            Type.Int type = first.type().isNumber() ? Type.Int.ANY : first.type();
            Expr second = resolver.integerOf(type, otherwise, otherwiseTerm);
            return new Value.Data(Expr.conditional(condition, first.expression(), second), type);
        }
        if (then instanceof Value.Formula || otherwise instanceof Value.Formula) {
            return either(new Condition.Test(condition), then, otherwise, thenTerm, otherwiseTerm);
        }
        Value variable = eitherVariable(condition, then, otherwise);
        if (variable != null) {
            return variable;
        }
        if ((then.holdsClock() || otherwise.holdsClock()) && isTime(then) && isTime(otherwise)) {
            return new Value.ClockChoice(condition, then.asIntegerIfWhole(), otherwise.asIntegerIfWhole());
        }
        boolean inexact = then.isInexact() || otherwise.isInexact();
        if (inexact && condition instanceof Expr.Constant constant) {
            Double known = RealArithmetic.numberOf(resolver, constant.value() != 0 ? then : otherwise);
            if (known != null) {
                return new Value.Real(known);
            }
        }
        Expr effect = EvaluationEffects.forEffectIf(
                condition, resolver.effect(then, thenTerm), resolver.effect(otherwise, otherwiseTerm));
        return inexact ? new Value.Inexact(OperatorResolver.INEXACT_ARITHMETIC, effect) : new Value.Effect(effect);
    }

    /** Whether a clock could be set to the value. */
    private boolean isTime(Value value) {
        return value.holdsClock() || resolver.asData(value.asIntegerIfWhole()) != null;
    }

    private Value either(Condition test, Value then, Value otherwise, Term thenTerm, Term otherwiseTerm) {
        Condition first = resolver.condition(then, thenTerm);
        Condition second = resolver.condition(otherwise, otherwiseTerm);
        return new Value.Formula(new Condition.All(
                List.of(new Condition.Any(List.of(test.negate(), first)), new Condition.Any(List.of(test, second)))));
    }
}
