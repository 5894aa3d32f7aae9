package org.dcdd.harness.oracle.syntax;

import java.util.List;
import java.util.function.UnaryOperator;

/** An expression, in a label, a function or a query. Operators are written as in UPPAAL. */
public sealed interface Term {
    /** The same term, with each direct operand replaced. */
    default Term mapOperands(UnaryOperator<Term> change) {
        if (this instanceof Member member) {
            return new Member(
                    member.template, member.arguments.stream().map(change).toList(), member.name);
        } else if (this instanceof Index index) {
            return new Index(change.apply(index.array), change.apply(index.index));
        } else if (this instanceof Field field) {
            return new Field(change.apply(field.owner), field.name);
        } else if (this instanceof Unary unary) {
            return new Unary(unary.operator, change.apply(unary.operand));
        } else if (this instanceof Binary binary) {
            return new Binary(binary.operator, change.apply(binary.left), change.apply(binary.right));
        } else if (this instanceof Conditional choice) {
            return new Conditional(
                    change.apply(choice.condition), change.apply(choice.then), change.apply(choice.otherwise));
        } else if (this instanceof Assign assign) {
            return new Assign(change.apply(assign.target), assign.operator, change.apply(assign.value));
        } else if (this instanceof Increment increment) {
            return new Increment(change.apply(increment.target), increment.step, increment.postfix);
        } else if (this instanceof Call call) {
            return new Call(call.function, call.arguments.stream().map(change).toList());
        } else if (this instanceof Quantified all) {
            return new Quantified(all.quantifier, all.name, all.range, change.apply(all.body));
        } else if (this instanceof Rate rate) {
            return new Rate(change.apply(rate.clock), change.apply(rate.rate));
        } else if (this instanceof Braces braces) {
            return new Braces(braces.parts.stream().map(change).toList());
        }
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
    record Member(String template, List<Term> arguments, String name) implements Term {}

    /** An element of an array. */
    record Index(Term array, Term index) implements Term {}

    /** A field of a record. */
    record Field(Term owner, String name) implements Term {}

    /** A sign or a negation. */
    record Unary(String operator, Term operand) implements Term {}

    /** Any binary operator that stores nothing. A comma may stand only at the top of a statement's condition. */
    record Binary(String operator, Term left, Term right) implements Term {}

    /** {@code ?:}. */
    record Conditional(Term condition, Term then, Term otherwise) implements Term {}

    /** The operator is what stands before the {@code =}, so it is empty in a plain assignment. */
    record Assign(Term target, String operator, Term value) implements Term {}

    /** {@code ++} for a step of 1, and {@code --} for -1. */
    record Increment(Term target, int step, boolean postfix) implements Term {}

    /** A call of the model's function, or of the library's. */
    record Call(String function, List<Term> arguments) implements Term {}

    /** {@code forall}, {@code exists} or {@code sum}. */
    record Quantified(String quantifier, String name, Type.Int range, Term body) implements Term {}

    /** In an invariant: {@code clock' == rate}. */
    record Rate(Term clock, Term rate) implements Term {}

    /** The initialiser of an array or a record. */
    record Braces(List<Term> parts) implements Term {}

    static Term of(int value) {
        return new Literal(value);
    }

    static Term not(Term operand) {
        return new Unary("!", operand);
    }

    static Term assign(Term target, Term value) {
        return new Assign(target, "", value);
    }

    static Term call(String function, Term... arguments) {
        return new Call(function, List.of(arguments));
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
