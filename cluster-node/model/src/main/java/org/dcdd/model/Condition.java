package org.dcdd.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.source.Position;

/** A predicate on a discrete state and the clocks, with negations pushed down to the leaves. */
public sealed interface Condition {

    /** A predicate on the discrete state alone. */
    record Test(Expr expression) implements Condition {}

    /**
     * {@code left - right < bound}, or {@code <=} if it is not strict. Either clock may be {@link Lvalue#ZERO_CLOCK}.
     */
    record ClockBound(Lvalue left, Lvalue right, boolean strict, Expr bound, Position position) implements Condition {}

    /** In an invariant: the clock runs if the rate is 1, and stands still if it is 0. */
    record Rate(Lvalue clock, Expr rate, Position position) implements Condition {}

    /** In a query: no action is possible, now or after a delay. */
    record Deadlock(boolean negated) implements Condition {}

    /** A conjunction, evaluated from the left. */
    record All(List<Condition> operands) implements Condition {}

    /** A disjunction, evaluated from the left. */
    record Any(List<Condition> operands) implements Condition {
        /**
         * The operands in the order in which a guard or an invariant evaluates them. The operand with clocks constrains
         * the zone only if no other holds, so it goes last, unless that could change which fault is raised.
         */
        public List<Condition> inOrderOfConvexEvaluation() {
            List<Condition> fromClocked =
                    operands.stream().dropWhile(Test.class::isInstance).toList();
            Any rest = new Any(fromClocked);
            return rest.mayFail() && rest.leaves(Rate.class).isEmpty()
                    ? operands
                    : operands.stream()
                            .sorted(Comparator.comparing(operand -> !(operand instanceof Test)))
                            .toList();
        }
    }

    static Condition always() {
        return new Test(Expr.TRUE);
    }

    static Condition all(List<Condition> operands) {
        List<Condition> flat = new ArrayList<>();
        for (Condition operand : operands) {
            if (operand instanceof All all) {
                flat.addAll(all.operands());
            } else if (!operand.equals(always())) {
                flat.add(operand);
            }
        }
        return flat.size() > 1 ? new All(List.copyOf(flat)) : flat.isEmpty() ? always() : flat.get(0);
    }

    /** Builds a disjunction without nested ones, so that its tests keep their order however they were grouped. */
    static Condition any(List<Condition> operands) {
        return new Any(operands.stream()
                .flatMap(operand -> operand instanceof Any any ? any.operands().stream() : Stream.of(operand))
                .toList());
    }

    /** The negated condition. A {@link Rate} cannot be negated. */
    default Condition negate() {
        if (this instanceof Test test) {
            return new Test(Expr.not(test.expression()));
        }
        if (this instanceof ClockBound atom) {
            return new ClockBound(
                    atom.right(), atom.left(), !atom.strict(), Expr.negate(atom.bound()), atom.position());
        }
        if (this instanceof Deadlock deadlock) {
            return new Deadlock(!deadlock.negated());
        }
        if (this instanceof All all) {
            return new Any(all.operands().stream().map(Condition::negate).toList());
        }
        return new All(((Any) this).operands().stream().map(Condition::negate).toList());
    }

    /** Whether evaluating this condition may raise a fault. */
    default boolean mayFail() {
        Stream<Expr> tests = leaves(Test.class).stream().map(Test::expression);
        Stream<Expr> ofBounds = leaves(ClockBound.class).stream()
                .flatMap(atom ->
                        Stream.of(atom.left().addressCode(), atom.right().addressCode(), atom.bound()));
        return !leaves(Rate.class).isEmpty() || Stream.concat(tests, ofBounds).anyMatch(EvaluationEffects::mayFail);
    }

    default boolean mentionsClocks() {
        return !leaves(ClockBound.class).isEmpty();
    }

    default boolean mentionsDeadlock() {
        return !leaves(Deadlock.class).isEmpty();
    }

    /** The leaves of one kind, from the left. */
    default <T extends Condition> List<T> leaves(Class<T> kind) {
        List<T> leaves = new ArrayList<>();
        addLeaves(kind, leaves);
        return leaves;
    }

    private <T extends Condition> void addLeaves(Class<T> kind, List<T> leaves) {
        if (this instanceof All all) {
            all.operands().forEach(operand -> operand.addLeaves(kind, leaves));
        } else if (this instanceof Any any) {
            any.operands().forEach(operand -> operand.addLeaves(kind, leaves));
        } else if (kind.isInstance(this)) {
            leaves.add(kind.cast(this));
        }
    }
}
