package org.dcdd.harness.oracle.syntax;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A statement of a function's body, or of an edge's update. */
public sealed interface Statement {
    /** The same statement, with each of its own terms and each of its own blocks replaced. */
    Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks);

    /** Evaluates a term for its effects. */
    record Run(Term term) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            return new Run(terms.apply(term));
        }
    }

    /** Declares a local for the rest of its block. */
    record Declare(Variable variable) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            Term initialiser = variable.initialiser();
            return initialiser == null
                    ? this
                    : new Declare(
                            new Variable(variable.name(), variable.type(), variable.kind(), terms.apply(initialiser)));
        }
    }

    /** An {@code if}, whose {@code else} block may be empty. */
    record If(Term condition, List<Statement> then, List<Statement> otherwise) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            return new If(terms.apply(condition), blocks.apply(then), blocks.apply(otherwise));
        }
    }

    /** A {@code while}, or a {@code do} if the body comes first. */
    record While(Term condition, List<Statement> body, boolean bodyFirst) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            return new While(terms.apply(condition), blocks.apply(body), bodyFirst);
        }
    }

    /** A {@code for} as in C. */
    record For(Term first, Term condition, Term step, List<Statement> body) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            return new For(terms.apply(first), terms.apply(condition), terms.apply(step), blocks.apply(body));
        }
    }

    /** A {@code for} over a range. */
    record ForEach(String name, Type.Int range, List<Statement> body) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            return new ForEach(name, range, blocks.apply(body));
        }
    }

    /** Leaves the function. */
    record Return(@Nullable Term value) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            return value == null ? this : new Return(terms.apply(value));
        }
    }

    /** Fails unless its condition holds. */
    record Assert(Term condition) implements Statement {
        @Override
        public Statement map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
            return new Assert(terms.apply(condition));
        }
    }
}
