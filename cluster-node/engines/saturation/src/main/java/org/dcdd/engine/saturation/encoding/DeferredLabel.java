package org.dcdd.engine.saturation.encoding;

import java.util.BitSet;
import java.util.List;
import org.dcdd.model.Expr;
import org.dcdd.model.StateAccess;
import org.dcdd.semantics.analysis.ClockCaps;

/**
 * A guard or update that cannot be encoded as a term, and is run on concrete values instead. It lists the state
 * variables that it may use, and those among them that it may write, both ascending.
 */
record DeferredLabel(Expr label, List<Integer> used, List<Integer> written) {

    static DeferredLabel of(Expr label, StateVariables variables) {
        StateAccess access = new StateAccess().with(label);
        BitSet used = (BitSet) access.cells().used().clone();
        BitSet written = (BitSet) access.cells().written().clone();
        access.processes().stream().map(variables::location).forEach(used::set);
        access.clocks().used().stream().map(variables::clock).forEach(used::set);
        access.clocks().written().stream().map(variables::clock).forEach(written::set);
        for (ClockCaps.Difference pair :
                access.setsClocks() ? variables.caps.differences() : List.<ClockCaps.Difference>of()) {
            used.set(variables.clock(pair.left()));
            used.set(variables.clock(pair.right()));
            written.set(variables.difference(pair.left(), pair.right()));
        }
        used.or(written);
        return new DeferredLabel(
                label, used.stream().boxed().toList(), written.stream().boxed().toList());
    }
}
