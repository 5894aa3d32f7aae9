package org.dcdd.semantics.symbolic;

import org.dcdd.model.ModelFault;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.dcdd.zone.Constraints;

/** Collects the constraints of a guard or invariant, and the valuations at which an operand of {@code ||} faults. */
abstract class FaultTrackingSink extends ConstraintSink {
    FaultTrackingSink(SymbolicSemantics semantics) {
        super(semantics);
    }

    /** Reports a fault at the valuations that satisfy the current constraints. Evaluation goes on if this returns. */
    abstract void reportFault(ModelFault fault);

    /** Reports that the constraints from the mark on were added only to exclude a fault. */
    void markFaultBoundary(int mark) {}

    final int mark() {
        return constraints.size();
    }

    void restore(int mark) {
        constraints.truncate(mark);
    }

    @Override
    public final boolean either(GuardCode clocked, GuardCode test, EvaluationContext context) {
        int mark = mark();
        if (!mayHold(clocked, context)) {
            restore(mark);
            return test.run(context, this);
        }
        try {
            if (mark() > mark && test.run(context, this)) {
                restore(mark);
            }
        } catch (ModelFault fault) {
            Constraints region = constraints.copyFrom(mark);
            restore(mark);
            for (int index = 0; index < region.size(); index++) {
                constraints.addComplement(region, index);
                reportFault(fault);
                restore(mark + index);
                constraints.add(region.left(index), region.right(index), region.bound(index));
            }
            markFaultBoundary(mark);
        }
        return true;
    }

    private boolean mayHold(GuardCode clocked, EvaluationContext context) {
        try {
            return clocked.run(context, this);
        } catch (ModelFault fault) {
            reportFault(fault);
            return false;
        }
    }
}
