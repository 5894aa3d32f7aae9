package org.dcdd.engine.saturation.encoding;

import java.util.BitSet;
import java.util.List;
import org.dcdd.model.Expr;
import org.dcdd.model.StateAccess;
import org.dcdd.semantics.analysis.ClockCaps;

/** The state variables that a label may read or write, and those among them that it may write, both ascending. */
record ReadWriteSet(List<Integer> used, List<Integer> written) {

    static ReadWriteSet of(Expr label, StateVariables slots) {
        StateAccess access = new StateAccess().with(label);
        BitSet used = (BitSet) access.cells().used().clone();
        BitSet written = (BitSet) access.cells().written().clone();
        access.processes().stream().map(slots::location).forEach(used::set);
        access.clocks().used().stream().map(slots::clock).forEach(used::set);
        access.clocks().written().stream().map(slots::clock).forEach(written::set);
        for (ClockCaps.Difference pair :
                access.setsClocks() ? slots.caps.differences() : List.<ClockCaps.Difference>of()) {
            used.set(slots.clock(pair.left()));
            used.set(slots.clock(pair.right()));
            written.set(slots.difference(pair.left(), pair.right()));
        }
        used.or(written);
        return new ReadWriteSet(
                used.stream().boxed().toList(), written.stream().boxed().toList());
    }
}
