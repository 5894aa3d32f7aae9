package org.dcdd.model.syntax;

import java.util.List;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** A statement of a UPPAAL function as it was written. */
public sealed interface StatementTerm {
    /** A local variable or type. */
    record Declare(Declaration declaration) implements StatementTerm {}

    /** An expression, for its effect. */
    record Run(Term expression) implements StatementTerm {}

    /** Statements in a scope of their own. */
    record Block(List<StatementTerm> statements) implements StatementTerm {}

    /** {@code if}, with an empty block where there is no {@code else}. */
    record If(Term condition, StatementTerm then, StatementTerm otherwise) implements StatementTerm {}

    /** Any loop with a condition. */
    record While(Term condition, StatementTerm body, boolean bodyFirst) implements StatementTerm {}

    /** {@code for (name : type)}. */
    record ForEach(Term.Binding binding, StatementTerm body) implements StatementTerm {}

    /** {@code return}. */
    record Return(Position position, @Nullable Term value) implements StatementTerm {}

    /** {@code assert}. */
    record Assert(Term condition) implements StatementTerm {}
}
