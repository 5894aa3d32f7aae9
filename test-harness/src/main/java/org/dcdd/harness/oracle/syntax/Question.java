package org.dcdd.harness.oracle.syntax;

import java.util.function.UnaryOperator;

/** A query about a network. */
public sealed interface Question {
    default String text() {
        if (this instanceof Reach reach) {
            return reach.negated ? "A[] " + Term.not(reach.target).asText() : "E<> " + reach.target.asText();
        } else if (this instanceof ExistsAlways always) {
            return always.negated ? "A<> " + Term.not(always.kept).asText() : "E[] " + always.kept.asText();
        } else if (this instanceof LeadsTo leadsTo) {
            return "(" + leadsTo.premise.asText() + ") --> " + leadsTo.goal.asText();
        } else if (this instanceof ValueQuery values) {
            return values.extent + "{" + values.filter.asText() + "}: " + values.subject.asText();
        }
        return "explore";
    }

    /** The same question, with each whole term replaced. */
    default Question map(UnaryOperator<Term> change) {
        if (this instanceof Reach reach) {
            return new Reach(change.apply(reach.target), reach.negated);
        } else if (this instanceof ExistsAlways always) {
            return new ExistsAlways(change.apply(always.kept), always.negated);
        } else if (this instanceof LeadsTo leadsTo) {
            return new LeadsTo(change.apply(leadsTo.premise), change.apply(leadsTo.goal));
        } else if (this instanceof ValueQuery values) {
            return new ValueQuery(values.extent, change.apply(values.filter), change.apply(values.subject));
        }
        return this;
    }

    /** Asks how many discrete states are reachable. */
    record Explore() implements Question {}

    /** {@code E<> target}. Negated, it is {@code A[] !target}. */
    record Reach(Term target, boolean negated) implements Question {}

    /** {@code E[] kept}. Negated, it is {@code A<> !kept}. */
    record ExistsAlways(Term kept, boolean negated) implements Question {}

    /** {@code premise --> goal}. */
    record LeadsTo(Term premise, Term goal) implements Question {}

    /** {@code sup}, {@code inf} or {@code bounds}. */
    record ValueQuery(String extent, Term filter, Term subject) implements Question {}
}
