package org.dcdd.model;

import java.util.List;
import org.dcdd.model.source.Position;

/** An update, or part of a function. */
public sealed interface Statement {
    Statement NOTHING = new Block(List.of());

    /** Evaluates an expression for its effect. */
    record Run(Expr expression) implements Statement {}

    /** Statements in order. */
    record Block(List<Statement> statements) implements Statement {}

    /** {@code if}, with an empty block where there is no {@code else}. */
    record If(Expr condition, Statement then, Statement otherwise) implements Statement {}

    /** A loop, which runs its body once before the first test if {@code bodyFirst}. */
    record While(Expr condition, Statement body, boolean bodyFirst) implements Statement {}

    /** Runs the body while a scratch cell runs through a range. */
    record ForEach(int cell, Range range, Statement body) implements Statement {}

    /** Leaves the function. */
    record Return() implements Statement {}

    /** Faults unless the condition holds. */
    record Assert(Expr condition, Position position) implements Statement {}
}
