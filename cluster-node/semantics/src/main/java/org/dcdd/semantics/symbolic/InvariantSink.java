package org.dcdd.semantics.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;

/** Collects a state's invariant, the clocks that it stops, and the valuations at which evaluating it faults. */
final class InvariantSink extends FaultTrackingSink {
    /** A fault that counts only if a run enters the region, on arrival or by waiting. */
    record LatentFault(Constraints region, ModelFault fault) {}

    final BitSet stopped = new BitSet();
    final List<LatentFault> latentFaults = new ArrayList<>();

    /** The constraints that only exclude a fault, and so do not keep time from passing. */
    private final BitSet faultBoundaries = new BitSet();

    InvariantSink(SymbolicSemantics semantics) {
        super(semantics);
    }

    void clear() {
        constraints.clear();
        stopped.clear();
        if (!latentFaults.isEmpty()) {
            latentFaults.clear();
            faultBoundaries.clear();
        }
    }

    @Override
    public void stop(int clock) {
        stopped.set(clock);
    }

    @Override
    void reportFault(ModelFault fault) {
        latentFaults.add(new LatentFault(constraints.copy(), fault));
    }

    @Override
    void markFaultBoundary(int mark) {
        faultBoundaries.set(mark, mark());
    }

    @Override
    void restore(int mark) {
        faultBoundaries.clear(mark, mark());
        super.restore(mark);
    }

    /** Adds a description of the invariant to the messages of the faults from this index on. */
    void locateFaults(int first, String where) {
        latentFaults
                .subList(first, latentFaults.size())
                .replaceAll(latent ->
                        new LatentFault(latent.region(), latent.fault().within(where)));
    }

    /** The constraints that a run must satisfy until it meets a latent fault. */
    Constraints untilFault() {
        Constraints kept = new Constraints();
        for (int at = faultBoundaries.nextClearBit(0);
                at < constraints.size();
                at = faultBoundaries.nextClearBit(at + 1)) {
            kept.add(constraints.left(at), constraints.right(at), constraints.bound(at));
        }
        return kept;
    }
}
