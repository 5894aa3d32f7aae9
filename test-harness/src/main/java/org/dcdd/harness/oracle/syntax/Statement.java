package org.dcdd.harness.oracle.syntax;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A statement of a function's body, or of an edge's update. */
public sealed interface Statement {
    /** The same statement, with each of its own terms and each of its own blocks replaced. */
    default Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
        if (this instanceof Run run) {
            return new Run(terms.apply(run.term));
        } else if (this instanceof Declare declare && declare.variable.initialiser() != null) {
            return new Declare(declare.variable.with(terms.apply(declare.variable.initialiser())));
        } else if (this instanceof If choice) {
            return new If(terms.apply(choice.condition), blocks.apply(choice.then), blocks.apply(choice.otherwise));
        } else if (this instanceof While loop) {
            return new While(terms.apply(loop.condition), blocks.apply(loop.body), loop.bodyFirst);
        } else if (this instanceof For loop) {
            return new For(
                    terms.apply(loop.first),
                    terms.apply(loop.condition),
                    terms.apply(loop.step),
                    blocks.apply(loop.body));
        } else if (this instanceof ForEach loop) {
            return new ForEach(loop.name, loop.range, blocks.apply(loop.body));
        } else if (this instanceof Return exit && exit.value != null) {
            return new Return(terms.apply(exit.value));
        } else if (this instanceof Assert assertion) {
            return new Assert(terms.apply(assertion.condition));
        }
        return this;
    }

    /** Evaluates a term for its effects. */
    record Run(Term term) implements Statement {}

    /** Declares a local for the rest of its block. */
    record Declare(Variable variable) implements Statement {}

    /** An {@code if}, whose {@code else} block may be empty. */
    record If(Term condition, List<Statement> then, List<Statement> otherwise) implements Statement {}

    /** A {@code while}, or a {@code do} if the body comes first. */
    record While(Term condition, List<Statement> body, boolean bodyFirst) implements Statement {}

    /** A {@code for} as in C. */
    record For(Term first, Term condition, Term step, List<Statement> body) implements Statement {}

    /** A {@code for} over a range. */
    record ForEach(String name, Type.Int range, List<Statement> body) implements Statement {}

    /** Leaves the function. */
    record Return(@Nullable Term value) implements Statement {}

    /** Fails unless its condition holds. */
    record Assert(Term condition) implements Statement {}
}
