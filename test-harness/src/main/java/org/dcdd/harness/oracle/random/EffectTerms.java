package org.dcdd.harness.oracle.random;

import static org.dcdd.harness.oracle.random.Context.SMALL;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.harness.oracle.random.Context.Access;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Makes assignments and calls, and the values that they store and pass. A method returns null if the context lacks the
 * variables or functions that it needs.
 */
record EffectTerms(Context context) {
    private RandomChoices random() {
        return context.random();
    }

    private IntegerTerms integers() {
        return context.inner().integers();
    }

    private @Nullable Term target(Type type, int depth) {
        return context.lvalues().of(type, Access.WRITE, depth);
    }

    /** A term that stands as a statement. */
    Term any(int depth) {
        return random().either(6, () -> orElse(ofInteger(depth), integers().small(0)))
                .or(6, () -> context.clocks().update(depth))
                .or(2, () -> assignment(Type.Basic.BOOL, depth))
                .or(context.has(Feature.RECORDS) || context.has(Feature.ARRAYS), 2, () -> copy(depth))
                .or(context.has(Feature.FUNCTIONS), 10, () -> anyCall(depth))
                .or(context.has(Feature.IGNORED_VALUES), 6, () -> ofIgnored(depth))
                .or(context.has(Feature.META), 2, () -> count(depth))
                .or(
                        depth > 0,
                        1,
                        () -> new Term.Conditional(integers().truth(depth - 1), any(depth - 1), any(depth - 1)))
                .or(
                        depth > 0,
                        1,
                        () -> integers()
                                .truth(depth - 1)
                                .op(random().among("&&", "||"), orElse(ofInteger(depth - 1), Term.Literal.TRUE)))
                .make();
    }

    private static Term orElse(@Nullable Term term, Term otherwise) {
        return term == null ? otherwise : term;
    }

    /** An assignment to a small integer, whose result is small too. */
    @Nullable
    Term ofInteger(int depth) {
        Term target = target(SMALL, depth);
        if (target == null) {
            return null;
        }
        Term fixed = orElse(context.pure().lvalues().single(SMALL, Access.REFER, 0), target);
        return random().either(5, () -> Term.assign(target, integers().small(depth)))
                .or(5, () -> Term.assign(target, fixed.op("+", 1).op("%", 3)))
                .or(
                        2,
                        () -> new Term.Assign(
                                target, random().among("&", ">>"), integers().small(depth)))
                .or(1, () -> new Term.Assign(Term.assign(target, integers().small(depth)), "%", Term.of(2)))
                .or(
                        context.has(Feature.FAULTS),
                        2,
                        () -> new Term.Increment(target, random().chance(3) ? -1 : 1, random().chance(2)))
                .make();
    }

    private @Nullable Term assignment(Type type, int depth) {
        Term target = target(type, depth);
        Term value = target == null ? null : value(type, depth);
        return target == null || value == null ? null : Term.assign(target, value);
    }

    private @Nullable Term copy(int depth) {
        Type type = context.lvalues().anyType(Access.WRITE, each -> each.size() > 1 && isCopyable(each));
        return type == null ? null : assignment(type, depth);
    }

    static boolean isCopyable(Type type) {
        return type.leaves().stream()
                .allMatch(leaf -> leaf.equals(SMALL) || leaf == Type.Basic.BOOL || leaf == Type.Basic.DOUBLE);
    }

    private @Nullable Term count(int depth) {
        Term counter = context.lvalues().single(Type.Basic.COUNTER, Access.WRITE, depth);
        if (counter == null) {
            return null;
        }
        return random().chance(2)
                ? new Term.Increment(counter, 1, random().chance(2))
                : new Term.Assign(counter, "+", integers().small(depth));
    }

    @Nullable
    Term ofIgnored(int depth) {
        boolean hybrid = random().chance(3);
        Term target = target(hybrid ? Type.Basic.HYBRID_CLOCK : Type.Basic.DOUBLE, depth);
        if (target == null) {
            return null;
        }
        return hybrid
                ? Term.assign(target, integers().small(depth - 1))
                : new Term.Assign(target, random().among("", "", "+", "*"), real(depth));
    }

    /** A term of type double. No side effect and no error depends on its value. */
    Term real(int depth) {
        boolean deep = depth > 0;
        int next = depth - 1;
        EffectTerms inner = context.inner().effects();
        return random().<Term>either(2, () -> new Term.Real(0.5 + random().below(3)))
                .or(4, () -> context.lvalues().of(Type.Basic.DOUBLE, Access.READ, depth))
                .or(1, () -> context.lvalues().of(Type.Basic.HYBRID_CLOCK, Access.READ, depth))
                .or(deep, 2, () -> inner.real(next).op(random().among("+", "-", "*"), inner.real(next)))
                .or(deep, 2, () -> inner.real(next).op("*", integers().small(next)))
                .or(deep, 1, () -> integers().small(next).op("+", inner.real(next)))
                .or(
                        deep,
                        1,
                        () -> inner.real(next).op("+", orElse(context.clocks().clock(next), Term.Literal.TRUE)))
                .or(deep, 1, () -> Term.call("pow", inner.real(next), integers().small(next)))
                .or(deep, 1, () -> new Term.Conditional(integers().truth(next), inner.real(next), inner.real(next)))
                .or(deep, 1, () -> new Term.Conditional(inner.realTest(next), new Term.Real(1.5), new Term.Real(2.5)))
                .or(3, () -> call(Type.Basic.DOUBLE, next))
                .make();
    }

    Term realTest(int depth) {
        Term test = real(depth).op("<", new Term.Real(1.0));
        return random().chance(3) ? integers().truth(depth).op(random().among("&&", "||"), test) : test;
    }

    /** A value that a variable of the type can take. */
    @Nullable
    Term value(Type type, int depth) {
        if (type.equals(SMALL)) {
            return integers().small(depth);
        } else if (type == Type.Basic.BOOL) {
            return random().chance(4) ? integers().small(depth) : integers().truth(depth);
        } else if (type == Type.Basic.DOUBLE) {
            return context.inner().effects().real(depth);
        }
        Term returned = random().chance(2) ? context.inner().effects().call(type, depth - 1) : null;
        return returned != null ? returned : context.lvalues().of(type, Access.READ, depth);
    }

    private @Nullable Term anyCall(int depth) {
        List<Context.Callable> impure =
                context.functions().stream().filter(each -> !each.pure()).toList();
        return impure.isEmpty() ? null : call(random().among(impure), depth);
    }

    @Nullable
    Term call(Type result, int depth) {
        List<Context.Callable> fitting = context.functions().stream()
                .filter(each -> each.function().result().equals(result))
                .toList();
        return fitting.isEmpty() || depth < -1 ? null : call(random().among(fitting), depth);
    }

    private @Nullable Term call(Context.Callable callable, int depth) {
        Function function = callable.function();
        List<Term> arguments = new ArrayList<>();
        for (Variable parameter : function.parameters()) {
            Term argument = parameter.kind() == Variable.Kind.REFERENCE
                    ? context.lvalues().of(parameter.type(), callable.pure() ? Access.REFER : Access.WRITE, depth)
                    : value(parameter.type(), depth);
            if (argument == null) {
                return null;
            }
            arguments.add(argument);
        }
        return new Term.Call(function.name(), arguments);
    }
}
