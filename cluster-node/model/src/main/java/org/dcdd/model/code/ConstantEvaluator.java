package org.dcdd.model.code;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.dcdd.model.Expr;
import org.dcdd.model.LocalStorage;
import org.dcdd.model.ModelFault;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * Computes constants while a model is read. Compiled functions and the evaluation context are reused from one constant
 * to the next, which is sound because code sets each local before it reads it.
 */
public final class ConstantEvaluator {
    private final LocalStorage scratch;
    private final LoadingBudget budget;
    private final Diagnostics diagnostics;
    private final ExpressionCompiler compiler =
            new ExpressionCompiler(List.of(), this::counted, ExpressionCompiler.NO_BYTECODE);
    private EvaluationContext context = new EvaluationContext(0);
    private int copiedCells;
    private @Nullable Position computing;

    public ConstantEvaluator(LocalStorage scratch, LoadingBudget budget, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        this.scratch = scratch;
        this.budget = budget;
    }

    /**
     * @param constant an expression that does not read the state
     * @throws InputException at the position, if the computation fails or takes too long
     */
    public int valueOf(Expr constant, Position position) {
        copyNewCells();
        computing = position;
        IntCode code = compiler.compile(constant);
        try {
            return run(code, false, position);
        } catch (IntegerOverflow overflow) {
            diagnostics.warn(position, String.valueOf(overflow.getMessage()));
            return run(code, true, position);
        }
    }

    private int run(IntCode code, boolean wraps, Position position) {
        try {
            context.setWraps(wraps);
            context.startCounting();
            return code.run(context);
        } catch (ModelFault fault) {
            throw position.fault(String.valueOf(fault.getMessage()));
        }
    }

    private void copyNewCells() {
        if (scratch.size() > context.scratch.length) {
            context = new EvaluationContext(Math.max(scratch.size(), 2 * context.scratch.length));
            copiedCells = 0;
        }
        for (; copiedCells < scratch.size(); copiedCells++) {
            context.scratch[copiedCells] = scratch.initial(copiedCells);
        }
    }

    /**
     * Counts every step. Loop rounds are not enough: a round may copy an array, and calls can double at every level.
     */
    private IntCode counted(IntCode code, int steps) {
        return running -> {
            budget.spend(LoadingLimit.CONSTANT_STEPS, steps, requireNonNull(computing));
            return code.run(running);
        };
    }
}
