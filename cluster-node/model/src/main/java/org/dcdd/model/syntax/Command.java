package org.dcdd.model.syntax;

import java.util.List;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** A statement of a UPPAAL function as it was written. */
public sealed interface Command {
    /** A local variable or type. */
    record Declare(Declaration declaration) implements Command {}

    /** An expression, for its effect. */
    record Run(Term expression) implements Command {}

    /** Commands in a scope of their own. */
    record Block(List<Command> commands) implements Command {}

    /** A choice. */
    record If(Term condition, Command then, Command otherwise) implements Command {}

    /** Any loop with a condition. */
    record While(Term condition, Command body, boolean bodyFirst) implements Command {}

    /** {@code for (name : type)}. */
    record ForEach(Term.Binding binding, Command body) implements Command {}

    /** {@code return}. */
    record Return(Position position, @Nullable Term value) implements Command {}

    /** {@code assert}. */
    record Assert(Term condition) implements Command {}
}
