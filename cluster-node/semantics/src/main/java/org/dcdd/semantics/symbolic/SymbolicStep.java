package org.dcdd.semantics.symbolic;

import java.util.BitSet;
import java.util.List;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.zone.ClockPermutation;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** One step of a symbolic path, and the state that it leads to. */
@SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
public record SymbolicStep(Timing timing, int[] discrete, Dbm zone) {
    /** Sets a clock to {@code source + offset}. */
    public record Assignment(int clock, int source, int offset) {}

    /**
     * The timing of a step, in order: the guard holds, the edges are taken with their assignments, the entry condition
     * holds, time passes if it may, and the exit condition holds. The constraints come from the model and the query,
     * never from an extrapolated zone, so a path that the search found can always be given real delays.
     *
     * @param edges empty if no edge is taken, as in the first step
     */
    public record Timing(
            List<CompiledEdge> edges,
            Constraints guard,
            List<Assignment> assignments,
            Constraints entry,
            boolean delays,
            BitSet stopped,
            Constraints exit) {
        /**
         * The same step with a further exit condition. A run must stay in the piece of a split zone that the path goes
         * through, because the guards of later steps omit whatever that piece already rules out.
         */
        public Timing endingIn(Constraints piece) {
            return new Timing(edges, guard, assignments, entry, delays, stopped, exit.plus(piece));
        }

        /** The approximate memory of this object. */
        long bytes() {
            return (12L + assignments.size()) * TraceMemoryBudget.OBJECT_BYTES
                    + 2L * Long.BYTES * (guard.size() + entry.size() + exit.size());
        }

        /** The same step with other edges and permuted clocks. No clock may be stopped. */
        Timing permuted(List<CompiledEdge> others, int[] clockImages) {
            return new Timing(
                    others,
                    ClockPermutation.apply(clockImages, guard),
                    assignments.stream()
                            .map(set ->
                                    new Assignment(clockImages[set.clock()], clockImages[set.source()], set.offset()))
                            .toList(),
                    ClockPermutation.apply(clockImages, entry),
                    delays,
                    stopped,
                    ClockPermutation.apply(clockImages, exit));
        }
    }

    /** Copies the step that a system is passing to its sink. Call it only from that sink. */
    public static SymbolicStep of(TransitionSystem system, int[] discrete, Dbm zone) {
        return new SymbolicStep(system.describe(), discrete.clone(), zone.copy());
    }
}
