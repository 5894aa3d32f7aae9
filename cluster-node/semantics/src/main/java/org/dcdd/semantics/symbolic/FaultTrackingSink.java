package org.dcdd.semantics.symbolic;

import org.dcdd.model.ModelFault;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.dcdd.zone.Constraints;

/** Collects the constraints of a guard or invariant, and the valuations at which an operand of {@code ||} faults. */
abstract class FaultTrackingSink extends ConstraintSink {
    FaultTrackingSink(int ceiling) {
        super(ceiling);
    }

    /** Reports a fault at the valuations that satisfy the current constraints. Evaluation goes on if this returns. */
    abstract void faultsHere(ModelFault fault);

    /** Reports that the constraints from the mark on were added only to exclude a fault. */
    void faultsBeyond(int mark) {}

    final int mark() {
        return constraints.size();
    }

    void restore(int mark) {
        constraints.truncate(mark);
    }

    @Override
    public final boolean either(GuardCode clocked, GuardCode test, EvaluationContext machine) {
        int mark = mark();
        if (!mayHold(clocked, machine)) {
            restore(mark);
            return test.run(machine, this);
        }
        try {
            if (mark() > mark && test.run(machine, this)) {
                restore(mark);
            }
        } catch (ModelFault fault) {
            Constraints region = constraints.copyFrom(mark);
            restore(mark);
            for (int face = 0; face < region.size(); face++) {
                constraints.addComplement(region, face);
                faultsHere(fault);
                restore(mark + face);
                constraints.add(region.left(face), region.right(face), region.bound(face));
            }
            faultsBeyond(mark);
        }
        return true;
    }

    private boolean mayHold(GuardCode clocked, EvaluationContext machine) {
        try {
            return clocked.run(machine, this);
        } catch (ModelFault fault) {
            faultsHere(fault);
            return false;
        }
    }
}
