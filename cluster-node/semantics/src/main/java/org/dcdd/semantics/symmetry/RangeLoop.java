package org.dcdd.semantics.symmetry;

import java.util.Optional;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A loop that runs once for each value of a range: {@code for (i : id_t)}, or {@code for (i = 0; i < N; i++)}.
 *
 * @param declared in the second form, the counter's declared range, which must also hold the value that ends the loop
 */
record RangeLoop(int counter, Range range, Statement body, Optional<Range> declared) {
    /** Matches the syntax only. {@link AliasAnalysis#loopOf} also checks that nothing else uses the counter. */
    static Optional<RangeLoop> match(Statement statement) {
        if (statement instanceof Statement.ForEach loop) {
            return Optional.of(new RangeLoop(loop.cell(), loop.range(), loop.body(), Optional.empty()));
        }
        if (statement instanceof Statement.Block block
                && block.statements().size() == 2
                && block.statements().get(1) instanceof Statement.While loop
                && !loop.bodyFirst()
                && loop.body() instanceof Statement.Block iteration
                && iteration.statements().size() == 2
                && soleEffect(block.statements().get(0)) instanceof Expr.Assign start
                && countsUp(soleEffect(iteration.statements().get(1)), start.target())) {
            return counting(start, loop.condition(), iteration.statements().get(0));
        }
        return Optional.empty();
    }

    private static Optional<RangeLoop> counting(Expr.Assign start, Expr condition, Statement body) {
        Lvalue counter = start.place();
        if (counter.isLocal()
                && start.operator() == null
                && start.value() instanceof Expr.Constant first
                && condition instanceof Expr.Binary test
                && test.left().equals(start.target())
                && test.right() instanceof Expr.Constant end
                && (test.operator() == Operator.LESS || test.operator() == Operator.AT_MOST)
                && first.value() < end.value()) {
            Range range = new Range(first.value(), end.value() - (test.operator() == Operator.LESS ? 1 : 0));
            return Optional.of(new RangeLoop(
                    counter.base(), range, body, Optional.of(start.target().range())));
        }
        return Optional.empty();
    }

    private static @Nullable Expr soleEffect(Statement statement) {
        if (statement instanceof Statement.Block block && block.statements().size() == 1) {
            return soleEffect(block.statements().get(0));
        }
        return statement instanceof Statement.Run run ? run.expression() : null;
    }

    private static boolean countsUp(@Nullable Expr step, Expr.Read counter) {
        return step instanceof Expr.Assign assign
                && assign.target().equals(counter)
                && (assign.operator() == null
                        ? assign.value().equals(new Expr.Binary(Operator.ADD, counter, Expr.TRUE))
                        : assign.operator() == Operator.ADD && assign.value().equals(Expr.TRUE));
    }

    boolean overrunsItsCounter() {
        return declared.filter(own -> !own.contains(range.min()) || !own.contains(range.max() + 1L))
                .isPresent();
    }
}
