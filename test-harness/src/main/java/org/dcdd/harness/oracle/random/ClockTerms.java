package org.dcdd.harness.oracle.random;

import static org.dcdd.harness.oracle.random.Context.BIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dcdd.harness.oracle.random.Context.Access;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Makes clock constraints, the guards and invariants around them, and updates of clocks. No bound is above 3. */
record ClockTerms(Context context) {
    private static final Map<String, String> MIRRORED = Map.of("<", ">", "<=", ">=", "==", "==", ">=", "<=", ">", "<");

    private RandomChoices random() {
        return context.random();
    }

    private IntegerTerms integers() {
        return context.inner().integers();
    }

    @Nullable
    Term clock(int depth) {
        return context.lvalues().of(Type.Basic.CLOCK, Access.READ, depth);
    }

    @Nullable
    Term update(int depth) {
        Term target = context.lvalues().of(Type.Basic.CLOCK, Access.WRITE, depth);
        return target == null ? null : Term.assign(target, newValue(depth));
    }

    private Term newValue(int depth) {
        boolean copies = context.has(Feature.COPIES);
        return random().either(8, () -> Term.of(0))
                .or(
                        !context.has(Feature.IDENTICAL_PROCESSES) || random().chance(3),
                        2,
                        () -> integers().small(depth))
                .or(copies, 4, () -> clock(depth))
                .or(copies && (!context.has(Feature.DIFFERENCES) || random().chance(4)), 2, () -> copyWithOffset(depth))
                .or(
                        depth > 0 && context.has(Feature.CLOCK_OR_NUMBER),
                        4,
                        () -> new Term.Conditional(
                                integers().truth(depth - 1), newValue(depth - 1), newValue(depth - 1)))
                .make();
    }

    private @Nullable Term copyWithOffset(int depth) {
        Term source = clock(depth);
        Term offset = integers().bit(depth - 1);
        return source == null ? null : random().chance(2) ? source.op("+", offset) : offset.op("+", source);
    }

    private String relation(String closed) {
        return context.has(Feature.CLOSED) || closed.equals("==") || !random().chance(3)
                ? closed
                : closed.substring(0, 1);
    }

    /** An invariant cannot compare a clock by equality. */
    Term constraint(boolean mayBeEquality) {
        return constraint(
                relation(mayBeEquality ? random().among("<=", "==", ">=", ">=") : random().among("<=", "<=", ">=")), 0);
    }

    private Term constraint(String relation, int least) {
        Term clock = clock(1);
        if (clock == null) {
            return integers().truth(1);
        }
        Term bound = random().chance(4)
                ? integers().small(1).op("+", least + random().below(2 - least))
                : Term.of(least + random().below(TimingGenerator.MAX_CONSTANT + 1 - least));
        Term other = context.has(Feature.DIFFERENCES) && least == 0 ? clock(1) : null;
        if (other != null && random().chance(clock.equals(other) ? 8 : 1)) {
            return random().either(3, () -> clock.op("-", other).op(relation, bound))
                    .or(1, () -> clock.op("-", other).op(relation, new Term.Unary("-", bound)))
                    .or(1, () -> clock.op(relation, other.op("+", bound)))
                    .make();
        }
        return random().either(10, () -> clock.op(relation, bound))
                .or(2, () -> bound.op(MIRRORED.getOrDefault(relation, relation), clock))
                .or(1, () -> clock.op("+", 1).op(relation, bound.op("+", 1)))
                .or(
                        context.has(Feature.CLOCK_OR_NUMBER),
                        2,
                        () -> new Term.Conditional(integers().truth(0), clock, Term.of(1)).op(relation, bound))
                .make();
    }

    /** A convex formula over the constraints that {@code leaf} makes. */
    private Term convex(Function<ClockTerms, Term> leaf, int depth) {
        boolean choices = depth > 0 && context.has(Feature.CHOICES);
        int next = depth - 1;
        return random().either(8, () -> leaf.apply(this))
                .or(depth > 0, 1, () -> convex(leaf, next).op("&&", convex(leaf, next)))
                .or(choices, 2, () -> integers().truth(1).op(random().among("||", "imply"), convex(leaf, next)))
                .or(choices, 2, () -> convex(leaf, next).op("||", integers().truth(1)))
                .or(choices, 1, () -> new Term.Conditional(integers().truth(1), convex(leaf, next), convex(leaf, next)))
                .or(choices, 1, () -> convex(leaf, next).op("&&", integers().truth(1)))
                .or(depth > 0, 1, () -> {
                    String name = context.newName("q");
                    return new Term.Quantified(
                            "forall",
                            name,
                            BIT,
                            context.withBound(name, BIT).clocks().convex(leaf, next));
                })
                .make();
    }

    Term guard(boolean timed) {
        List<Term> conjuncts = new ArrayList<>();
        if (timed && random().chance(2)) {
            conjuncts.add(convex(terms -> terms.constraint(true), 2));
        }
        if (random().chance(4)) {
            conjuncts.add(random().below(conjuncts.size() + 1), integers().truth(2));
        }
        return Term.all(conjuncts);
    }

    Term invariant(boolean initial) {
        List<Term> conjuncts = new ArrayList<>();
        if (random().chance(2)) {
            conjuncts.add(convex(terms -> terms.constraint(relation("<="), 1), 2));
        }
        if (!initial && random().chance(8)) {
            conjuncts.add(
                    random().chance(2)
                            ? convex(terms -> terms.constraint(false), 1)
                            : integers().truth(1));
        }
        Term stopwatch = context.lvalues().single(Type.Basic.CLOCK, Access.READ, 1);
        if (stopwatch != null && context.has(Feature.STOPWATCHES) && random().chance(3)) {
            Term rate = random().chance(3) ? integers().bit(1) : Term.of(0);
            conjuncts.add(random().below(conjuncts.size() + 1), new Term.Rate(stopwatch, rate));
        }
        Term hybrid = context.lvalues().single(Type.Basic.HYBRID_CLOCK, Access.READ, 0);
        if (hybrid != null && random().chance(4)) {
            conjuncts.add(new Term.Rate(hybrid, Term.of(2)));
        }
        return Term.all(conjuncts);
    }
}
