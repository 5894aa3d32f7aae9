package org.dcdd.engine.saturation;

import java.util.Optional;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.jspecify.annotations.Nullable;

/**
 * Checks what a saturation has found against independent code: a run against the interpreter, and a fault against the
 * zone engine's step, which also gives the error message. A run that fails the check throws
 * {@link NoTraceException}.
 */
sealed interface WitnessValidator permits TickTraceBuilder, RegionTraceBuilder {
    /** The verdict with its trace, or the error that occurs along the run. */
    Answer witness(TraceSearch.Run run, Query.Reach query);

    /** The error that {@code work} raises in a state, or empty if only a run to the state can tell. */
    Optional<Answer> errorAt(int[] state, TransitionSystem.Sink work);

    /** The error that {@code work} raises at the end of a run, with its trace. */
    Answer errorAfter(TraceSearch.Run run, TransitionSystem.Sink work);

    static Answer errorIn(Runnable work) {
        try {
            work.run();
            return unconfirmed("a fault", "the step does not fail again");
        } catch (ModelFault fault) {
            return Answer.error(fault);
        }
    }

    static Answer unconfirmed(String found, @Nullable String why) {
        return Answer.unconfirmed("saturation", found, why);
    }
}
