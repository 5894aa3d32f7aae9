package org.dcdd.semantics.symbolic;

import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Range;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** A graph of symbolic states, each an int array and a zone. Equal calls give equal successors in equal order. */
public interface TransitionSystem {
    /** Receives states in reused buffers. It must copy what it keeps, and must not ask for successors meanwhile. */
    @FunctionalInterface
    interface Sink {
        void accept(int[] discrete, Dbm zone);
    }

    int dimension();

    /** The range of each int of a discrete state. */
    List<Range> layout();

    void initial(Sink sink);

    /** Throws a {@link ModelFault} if the model faults at some valuation of the zone. */
    void successors(int[] discrete, Dbm zone, Sink sink);

    /** Passes the successor that a rank stands for to the sink, if there is one. */
    default void successorAt(int rank, int[] discrete, Dbm zone, Sink sink) {
        successors(discrete, zone, SymbolicPath.onlyAt(rank, sink));
    }

    /** Describes the step to the state that a sink is receiving. Call it only from that sink. */
    SymbolicStep.Timing describe();

    /** After a fault: the valuations of the source zone that meet it. */
    Constraints faultCondition();
}
