package org.dcdd.semantics.symbolic;

import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Range;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** States that are an int array and a zone, with their successors. The same call always gives the same, in the same order. */
public interface TransitionSystem {
    /** Receives states. They are lent: the receiver copies what it keeps, and does not call back for more meanwhile. */
    @FunctionalInterface
    interface Sink {
        void accept(int[] discrete, Dbm zone);
    }

    /** The dimension of the zones. */
    int dimension();

    /** The range of each int of a discrete state. */
    List<Range> layout();

    void initial(Sink sink);

    /** @throws ModelFault if the model fails for some valuation of the zone */
    void successors(int[] discrete, Dbm zone, Sink sink);

    /** While a sink runs: how the state that it was given is reached. */
    SymbolicStep.Timing describe();

    /** After a fault: the valuations of the source zone at which the model fails. */
    Constraints faultCondition();
}
