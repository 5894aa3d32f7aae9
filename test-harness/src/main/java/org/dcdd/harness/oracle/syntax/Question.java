package org.dcdd.harness.oracle.syntax;

import java.util.function.UnaryOperator;

/** A query about a network. */
public sealed interface Question {
    String text();

    /** The same question, with each whole term replaced. */
    Question map(UnaryOperator<Term> change);

    /** Asks how many discrete states are reachable. */
    record Explore() implements Question {
        @Override
        public String text() {
            return "explore";
        }

        @Override
        public Question map(UnaryOperator<Term> change) {
            return this;
        }
    }

    /** {@code E<> target}. Negated, it is {@code A[] !target}. */
    record Reach(Term target, boolean negated) implements Question {
        @Override
        public String text() {
            return negated ? "A[] " + Term.not(target).asText() : "E<> " + target.asText();
        }

        @Override
        public Question map(UnaryOperator<Term> change) {
            return new Reach(change.apply(target), negated);
        }
    }

    /** {@code E[] kept}. Negated, it is {@code A<> !kept}. */
    record ExistsAlways(Term kept, boolean negated) implements Question {
        @Override
        public String text() {
            return negated ? "A<> " + Term.not(kept).asText() : "E[] " + kept.asText();
        }

        @Override
        public Question map(UnaryOperator<Term> change) {
            return new ExistsAlways(change.apply(kept), negated);
        }
    }

    /** {@code premise --> goal}. */
    record LeadsTo(Term premise, Term goal) implements Question {
        @Override
        public String text() {
            return "(" + premise.asText() + ") --> " + goal.asText();
        }

        @Override
        public Question map(UnaryOperator<Term> change) {
            return new LeadsTo(change.apply(premise), change.apply(goal));
        }
    }

    /** {@code sup}, {@code inf} or {@code bounds}. */
    record ValueQuery(String extent, Term filter, Term subject) implements Question {
        @Override
        public String text() {
            return extent + "{" + filter.asText() + "}: " + subject.asText();
        }

        @Override
        public Question map(UnaryOperator<Term> change) {
            return new ValueQuery(extent, change.apply(filter), change.apply(subject));
        }
    }
}
