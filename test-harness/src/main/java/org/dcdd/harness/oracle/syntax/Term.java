package org.dcdd.harness.oracle.syntax;

import java.util.List;
import java.util.function.UnaryOperator;

/** An expression, in a label, a function or a query. Operators are written as in UPPAAL. */
public sealed interface Term {
    /** The same term, with each direct operand replaced. */
    default Term mapOperands(UnaryOperator<Term> change) {
        return this;
    }

    /** The same term, with every part of it replaced from the leaves up. */
    default Term mapAll(UnaryOperator<Term> change) {
        return change.apply(mapOperands(operand -> operand.mapAll(change)));
    }

    /** An integer. */
    record Literal(int value) implements Term {
        public static final Term TRUE = new Literal(1);
    }

    /** A floating-point number. */
    record Real(double value) implements Term {}

    /** A variable, a parameter or a bound name. */
    record Name(String text) implements Term {}

    /** In a query: no action is possible, now or later. */
    record Deadlock() implements Term {}

    /** In a query: a location or a variable of a process. The arguments pick it among those of its template. */
    record Member(String template, List<Term> arguments, String name) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Member(template, arguments.stream().map(change).toList(), name);
        }
    }

    /** An element of an array. */
    record Index(Term array, Term index) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Index(change.apply(array), change.apply(index));
        }
    }

    /** A field of a record. */
    record Field(Term owner, String name) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Field(change.apply(owner), name);
        }
    }

    /** A sign or a negation. */
    record Unary(String operator, Term operand) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Unary(operator, change.apply(operand));
        }
    }

    /** Any binary operator that stores nothing. A comma may stand only at the top of a statement's condition. */
    record Binary(String operator, Term left, Term right) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Binary(operator, change.apply(left), change.apply(right));
        }
    }

    /** {@code ?:}. */
    record Conditional(Term condition, Term then, Term otherwise) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Conditional(change.apply(condition), change.apply(then), change.apply(otherwise));
        }
    }

    /** The operator is what stands before the {@code =}, so it is empty in a plain assignment. */
    record Assign(Term target, String operator, Term value) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Assign(change.apply(target), operator, change.apply(value));
        }
    }

    /** {@code ++} for a step of 1, and {@code --} for -1. */
    record Increment(Term target, int step, boolean postfix) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Increment(change.apply(target), step, postfix);
        }
    }

    /** A call of the model's function, or of the library's. */
    record Call(String function, List<Term> arguments) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Call(function, arguments.stream().map(change).toList());
        }
    }

    /** {@code forall}, {@code exists} or {@code sum}. */
    record Quantified(String quantifier, String name, Type.Int range, Term body) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Quantified(quantifier, name, range, change.apply(body));
        }
    }

    /** In an invariant: {@code clock' == rate}. */
    record Rate(Term clock, Term rate) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Rate(change.apply(clock), change.apply(rate));
        }
    }

    /** The initialiser of an array or a record. */
    record Braces(List<Term> parts) implements Term {
        @Override
        public Term mapOperands(UnaryOperator<Term> change) {
            return new Braces(parts.stream().map(change).toList());
        }
    }

    static Term of(int value) {
        return new Literal(value);
    }

    static Term not(Term operand) {
        return new Unary("!", operand);
    }

    static Term assign(Term target, Term value) {
        return new Assign(target, "", value);
    }

    static Term all(List<Term> conjuncts) {
        return conjuncts.stream().reduce((left, right) -> left.op("&&", right)).orElse(Literal.TRUE);
    }

    default Term op(String operator, Term right) {
        return new Binary(operator, this, right);
    }

    default Term op(String operator, int right) {
        return op(operator, of(right));
    }

    default String asText() {
        return TermText.of(this);
    }
}
