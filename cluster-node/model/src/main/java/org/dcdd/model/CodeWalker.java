package org.dcdd.model;

import java.util.HashSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Visits every expression and statement that some code can run, entering each function once. */
public final class CodeWalker {
    private final Consumer<Expr> onExpression;
    private final Consumer<Statement> onStatement;
    private final Predicate<Routine> enters;

    private CodeWalker(Consumer<Expr> onExpression, Consumer<Statement> onStatement, Predicate<Routine> enters) {
        this.onExpression = onExpression;
        this.onStatement = onStatement;
        this.enters = enters;
    }

    public CodeWalker(Consumer<Expr> onExpression, Consumer<Statement> onStatement) {
        this(onExpression, onStatement, new HashSet<Routine>()::add);
    }

    public CodeWalker(Consumer<Expr> onExpression) {
        this(onExpression, statement -> {});
    }

    /** A walker that does not enter called functions. */
    public static CodeWalker shallow(Consumer<Expr> onExpression) {
        return new CodeWalker(onExpression, statement -> {}, routine -> false);
    }

    public void through(Network network) {
        for (Automaton process : network.processes()) {
            process.locations().forEach(location -> through(location.invariant()));
            for (Automaton.Edge edge : process.edges()) {
                through(edge.guard());
                through(edge.update());
                if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
                    through(sync.channel());
                }
            }
        }
    }

    public void through(Condition condition) {
        for (Condition leaf : condition.leaves(Condition.class)) {
            if (leaf instanceof Condition.Test test) {
                through(test.expression());
            } else if (leaf instanceof Condition.ClockBound atom) {
                through(atom.left());
                through(atom.right());
                through(atom.bound());
            } else if (leaf instanceof Condition.Rate rate) {
                through(rate.clock());
                through(rate.rate());
            }
        }
    }

    public void through(Statement statement) {
        onStatement.accept(statement);
        if (statement instanceof Statement.Run run) {
            through(run.expression());
        } else if (statement instanceof Statement.Block block) {
            block.statements().forEach(this::through);
        } else if (statement instanceof Statement.If choice) {
            through(choice.condition());
            through(choice.then());
            through(choice.otherwise());
        } else if (statement instanceof Statement.While loop) {
            through(loop.condition());
            through(loop.body());
        } else if (statement instanceof Statement.ForEach loop) {
            through(loop.body());
        } else if (statement instanceof Statement.Assert assertion) {
            through(assertion.condition());
        }
    }

    public void through(Expr expression) {
        onExpression.accept(expression);
        for (Expr.Access access : Expr.Access.of(expression)) {
            through(access.place());
        }
        if (expression instanceof Expr.Binary binary) {
            through(binary.left());
            through(binary.right());
        } else if (expression instanceof Expr.Conditional choice) {
            through(choice.condition());
            through(choice.then());
            through(choice.otherwise());
        } else if (expression instanceof Expr.Quantified quantified) {
            through(quantified.body());
        } else if (expression instanceof Expr.Assign assign) {
            through(assign.value());
        } else if (expression instanceof Expr.SetClock set) {
            through(set.offset());
        } else if (expression instanceof Expr.Call call && enters.test(call.routine())) {
            through(call.routine().body());
        } else if (expression instanceof Expr.Sequence sequence) {
            sequence.parts().forEach(this::through);
        }
    }

    private void through(Lvalue lvalue) {
        if (!lvalue.isFixed()) {
            lvalue.operands().forEach(this::through);
        }
    }
}
