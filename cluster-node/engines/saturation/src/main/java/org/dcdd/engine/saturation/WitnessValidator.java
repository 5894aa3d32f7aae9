package org.dcdd.engine.saturation;

import java.util.Optional;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.replay.Replay;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.trace.TraceBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Holds what a saturation has found against code that shares nothing with it: a run against the interpreter, and a fault
 * against the zone engine's own step, which also gives the words for it. A run that fails there throws
 * {@link TraceBuilder.NoTraceException} or {@link Replay.Rejected}.
 */
sealed interface WitnessValidator permits TickTraceBuilder, RegionTraceBuilder {
    /** The verdict with its trace, or else an error that lies on the way. */
    Answer witness(TraceSearch.Run run, Query.Reach query);

    /** The error that some work meets in a state, if that can be told without a run to it. */
    Optional<Answer> errorAt(int[] state, TransitionSystem.Sink work);

    /** The error that it meets at the end of a run, with its trace. */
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
