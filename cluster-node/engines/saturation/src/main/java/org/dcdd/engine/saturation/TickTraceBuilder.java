package org.dcdd.engine.saturation;

import java.util.Optional;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.engine.saturation.encoding.LevelLayout;
import org.dcdd.model.Query;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.replay.Replay;
import org.dcdd.semantics.symbolic.TransitionSystem;

/** Turns a run in whole ticks into a trace. It is already a run of the network, so it only has to be replayed. */
record TickTraceBuilder(CompiledNetwork compiled, LevelLayout levels, LimitChecker limits) implements WitnessValidator {
    @Override
    public Answer witness(TraceSearch.Run run, Query.Reach query) {
        Replay replay = replay(run);
        replay.expect(query.target());
        return Answer.reached(query).with(replay.end(TimedTrace.Ending.REACHED));
    }

    @Override
    public Optional<Answer> errorAt(int[] state, TransitionSystem.Sink work) {
        return Optional.of(WitnessValidator.errorIn(() -> work.accept(levels.discrete(state), levels.zone(state))));
    }

    @Override
    public Answer errorAfter(TraceSearch.Run run, TransitionSystem.Sink work) {
        return errorAt(run.last(), work).orElseThrow().with(replay(run).end(TimedTrace.Ending.FAULT));
    }

    private Replay replay(TraceSearch.Run run) {
        Replay replay = new Replay(compiled, levels.discrete(run.first()), limits.forTrace());
        for (TraceSearch.FiredEvent step : run.steps()) {
            if (step.event().isSilent()) {
                replay.delay(Fraction.ONE);
            } else {
                replay.take(step.edges());
            }
        }
        return replay;
    }
}
