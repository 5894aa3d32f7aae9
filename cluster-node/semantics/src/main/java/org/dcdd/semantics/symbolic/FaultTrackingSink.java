package org.dcdd.semantics.symbolic;

import org.dcdd.model.ModelFault;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.dcdd.zone.Constraints;

/** Gathers the constraints of a guard or an invariant, and tells for which valuations an operand of {@code ||} fails. */
abstract class FaultTrackingSink extends ConstraintSink {
    FaultTrackingSink(int ceiling) {
        super(ceiling);
    }

    /** The valuations that satisfy the present constraints meet a fault. If this returns, the evaluation goes on without them. */
    abstract void faultsHere(ModelFault fault);

    /** The constraints from the mark on hold only because a fault lies beyond them. */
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
