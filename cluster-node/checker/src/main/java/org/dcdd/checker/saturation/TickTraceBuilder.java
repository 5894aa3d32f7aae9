package org.dcdd.checker.saturation;

import java.util.Optional;
import org.dcdd.checker.Answer;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.concrete.Replay;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.event.LevelLayout;
import org.dcdd.checker.graph.TransitionSystem;
import org.dcdd.checker.limit.LimitChecker;
import org.dcdd.model.Query;
import org.dcdd.model.code.CompiledNetwork;

/** A run in whole ticks is one of the network as it stands. */
record TickTraceBuilder(CompiledNetwork program, LevelLayout levels, LimitChecker limiter) implements WitnessValidator {
    @Override
    public Answer witness(TraceSearch.Run run, Query.Reach query) {
        Replay replay = replay(run);
        replay.expect(query.target());
        return Answer.reached(query).with(replay.end(Trace.Ending.REACHED));
    }

    @Override
    public Optional<Answer> errorAt(int[] state, TransitionSystem.Sink work) {
        return Optional.of(WitnessValidator.errorIn(() -> work.accept(levels.discrete(state), levels.zone(state))));
    }

    @Override
    public Answer errorAfter(TraceSearch.Run run, TransitionSystem.Sink work) {
        return errorAt(run.last(), work).orElseThrow().with(replay(run).end(Trace.Ending.FAULT));
    }

    private Replay replay(TraceSearch.Run run) {
        Replay replay = new Replay(program, levels.discrete(run.first()), limiter.forTrace());
        for (TraceSearch.FiredEvent step : run.steps()) {
            if (step.event().isSilent()) {
                replay.await(Fraction.ONE);
            } else {
                replay.take(step.moves());
            }
        }
        return replay;
    }
}
