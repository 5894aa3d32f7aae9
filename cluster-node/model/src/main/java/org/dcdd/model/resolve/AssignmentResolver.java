package org.dcdd.model.resolve;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.source.InputException;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;

/** Resolves assignments and their targets. */
record AssignmentResolver(TermResolver resolver) {
    Value assign(Term.Assign term) {
        return assign(target(term.target()), term);
    }

    private Value assign(Value.Stored target, Term.Assign term) {
        if (term.operator() == null || target.type() instanceof Type.Inexact) {
            Value value = resolver.value(term.value());
            Expr effect = store(target, value, term.value());
            if (target.type() instanceof Type.Inexact inexact) {
                // Resetting a hybrid clock yields a value, as resetting any clock does.
                boolean isReset = inexact.equals(Type.Inexact.HYBRID_CLOCK) && term.operator() == null;
                return isReset && value instanceof Value.Data data && data.expression() instanceof Expr.Constant
                        ? new Value.Data(new Expr.Sequence(List.of(effect, data.expression())))
                        : new Value.Inexact(inexact.description(), effect);
            }
            if (target.type() instanceof Type.Int type) {
                return new Value.Data(effect, type);
            }
            // A reset yields its integer, as "x = y = 0" needs. A copy of a clock yields nothing.
            return effect instanceof Expr.SetClock set && set.source().equals(Lvalue.ZERO_CLOCK)
                    ? new Value.Data(effect)
                    : new Value.Effect(effect);
        }
        if (!(target.type() instanceof Type.Int type) || !type.isNumber()) {
            throw term.fault(
                    "'" + target.name() + "' is " + target.describe() + ", which allows only plain assignment");
        }
        return new Value.Data(
                new Expr.Assign(target.cell(), term.operator(), resolver.integer(term.value()), term.postfix()));
    }

    /** Resolves the target of a write, and records the side effect. */
    Value.Stored target(Term term) {
        if (withChoiceOutermost(term) instanceof Term.Conditional choice) {
            Expr condition = resolver.integer(choice.condition());
            Value.Stored then = target(choice.then());
            Value.Stored otherwise = target(choice.otherwise());
            if (!then.type().matches(otherwise.type(), true)) {
                throw term.fault("both branches must have the same type, range included, to be assigned to");
            }
            return IndirectReferences.either(condition, then, otherwise, true);
        }
        if (term instanceof Term.Assign assign && !assign.postfix()) {
            return targetAfter(assign);
        }
        Value value = resolver.value(term);
        if (!(value instanceof Value.Stored stored) || stored.readOnly()) {
            String subject = term instanceof Term.Name name ? "'" + name.text() + "'" : "this";
            throw term.fault(subject + " is not a variable, so it cannot be changed")
                    .as(InputException.Kind.DEFINITE);
        }
        if (!stored.lvalues().isEmpty()) {
            resolver.effects().write(stored.owner(), term.position());
        }
        return stored;
    }

    /** Turns {@code (b ? p : q)[i].f} into {@code b ? p[i].f : q[i].f}, so that each branch names what it writes. */
    private static Term withChoiceOutermost(Term term) {
        if (term instanceof Term.Index index && withChoiceOutermost(index.array()) instanceof Term.Conditional choice) {
            return inEachBranch(choice, array -> new Term.Index(index.position(), array, index.index()));
        } else if (term instanceof Term.Member member
                && withChoiceOutermost(member.owner()) instanceof Term.Conditional choice) {
            return inEachBranch(choice, owner -> new Term.Member(member.position(), owner, member.name()));
        }
        return term;
    }

    private static Term inEachBranch(Term.Conditional choice, UnaryOperator<Term> selector) {
        Term then = selector.apply(choice.then());
        return new Term.Conditional(choice.position(), choice.condition(), then, selector.apply(choice.otherwise()));
    }

    /** Resolves an assignment that is itself assigned to. It yields its target, whose address is computed only once. */
    private Value.Stored targetAfter(Term.Assign assign) {
        Value.Stored target = target(assign.target());
        if (!(target.type() instanceof Type.Int)) {
            throw assign.fault("the result of this assignment cannot be changed");
        }
        Expr.Read pointer = resolver.temporary(target.name(), assign.position());
        Value.Stored pointed =
                IndirectReferences.through(target.name(), target.type(), target.owner(), false, space -> pointer);
        Expr remember = Expr.assign(pointer, IndirectReferences.address(target, Type.Space.CELLS, true));
        Expr effect = resolver.integer(assign(pointed, assign), assign);
        return IndirectReferences.after(new Expr.Sequence(List.of(remember, effect)), pointed, true);
    }

    /** The code that stores a value. The caller must record the write to the target. */
    Expr store(Value.Stored target, Value value, Term term) {
        if (target.lvalues().isEmpty()) {
            return EvaluationEffects.forEffect(target.addressCode(), resolver.effect(value, term));
        }
        if (target.type() instanceof Type.Int type) {
            return Expr.assign(target.cell(), converted(type, value, term));
        }
        if (target.type() instanceof Type.Clock) {
            return setClock(target.lvalue(Type.Space.CLOCKS), value, term);
        }
        if (!target.lvalues().keySet().equals(Set.of(Type.Space.CELLS))) {
            throw term.fault(
                    "'" + target.name() + "' is or holds clocks or channels, and cannot be assigned as a whole");
        }
        if (!(value instanceof Value.Stored source) || !target.type().hasShapeOf(source.type())) {
            throw TermResolver.mismatch(
                    term, target.describe() + " of the same shape as '" + target.name() + "'", value);
        }
        return copy(target, source);
    }

    private Expr setClock(Lvalue clock, Value value, Term term) {
        if (value instanceof Value.ClockChoice choice
                && !clock.isFixed()
                && (EvaluationEffects.hasEffects(clock.addressCode())
                        || EvaluationEffects.hasEffects(resolver.effect(choice, term)))) {
            // The target's address is computed once, before the condition is evaluated.
            Expr.Read pointer = resolver.temporary(clock.name(), term.position());
            Lvalue pointed = new Lvalue(clock.name(), clock.storage(), pointer, 0, List.of());
            return new Expr.Sequence(List.of(
                    Expr.assign(pointer, new Expr.Address(clock, 1, true)), setInEachBranch(pointed, value, term)));
        }
        return setInEachBranch(clock, value, term);
    }

    private Expr setInEachBranch(Lvalue clock, Value value, Term term) {
        if (value instanceof Value.ClockChoice choice) {
            Expr then = setInEachBranch(clock, choice.then(), term);
            return Expr.conditional(choice.condition(), then, setInEachBranch(clock, choice.otherwise(), term));
        }
        Value.ClockSum sum = new OperatorResolver(resolver).sum(value.asIntegerIfWhole(), term);
        if (!sum.minus().equals(Lvalue.ZERO_CLOCK)) {
            throw term.fault("a clock can be set only to an integer, or to a clock plus an integer");
        }
        boolean keepsItsValue = sum.plus().equals(clock)
                && sum.offset().equals(Expr.FALSE)
                && !EvaluationEffects.hasEffects(clock.addressCode());
        return keepsItsValue
                ? EvaluationEffects.forEffect(clock.addressCode())
                : new Expr.SetClock(clock, sum.plus(), sum.offset(), term.position());
    }

    static Expr copy(Value.Stored target, Value.Stored source) {
        List<Range> ranges = target.type().ranges();
        return new Expr.Copy(target.lvalue(Type.Space.CELLS), source.lvalue(Type.Space.CELLS), ranges);
    }

    /** As in C, a boolean takes any number but 0 as true. */
    Expr converted(Type.Int type, Value value, Term term) {
        Expr expression = resolver.integerOf(type, value, term);
        return type.kind() == Type.Int.Kind.BOOL ? Expr.binary(Operator.NOT_EQUAL, expression, Expr.FALSE) : expression;
    }
}
