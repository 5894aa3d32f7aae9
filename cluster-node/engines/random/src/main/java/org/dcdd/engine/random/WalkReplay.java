package org.dcdd.engine.random;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.concrete.Moments;
import org.dcdd.semantics.replay.ConcreteState;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.replay.Replay;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/** Repeats a walk under the independent interpreter, which checks each step and records the trace. */
final class WalkReplay implements Walk.Listener {
    private final WalkSetup setup;
    private final TraceMemoryBudget budget;
    private final TimedTrace.Ending ending;
    private final int loopStart;
    private boolean isKeeping;
    private @Nullable Replay replay;
    private @Nullable ConcreteState beforeLoop;

    /** @param finished the walk to repeat, which has met its goal or a possible fault */
    WalkReplay(WalkSetup setup, TraceMemoryBudget budget, Walk finished) {
        this.setup = setup;
        this.budget = budget;
        this.ending = requireNonNull(finished.ending());
        this.loopStart = finished.loopStart();
    }

    private Replay replay() {
        return requireNonNull(replay);
    }

    @Override
    public void start(int[] discrete) {
        replay = new Replay(setup.semantics().compiled(), discrete, budget);
        beforeLoop = replay.state();
    }

    @Override
    public void delay(long ticks) {
        replay().delay(Moments.toFraction(ticks));
    }

    @Override
    public void take(List<CompiledEdge> edges) {
        replay().take(List.copyOf(edges));
        if (replay().length() == loopStart) {
            beforeLoop = replay().state();
        }
    }

    /** The query's condition is not checked on a run to a fault, because evaluating it may be the fault. */
    @Override
    public void startKeeping() {
        isKeeping = true;
        if (ending != TimedTrace.Ending.FAULT) {
            Optional.ofNullable(setup.goal().target()).ifPresent(replay()::expect);
            replay().expectAlways(requireNonNull(setup.goal().kept()));
        }
    }

    /**
     * The answer that the walk gives, or nothing if it has met a fault that the model does not have.
     *
     * @throws NoTraceException if the walk does not show what it should
     */
    Optional<Answer> finish() {
        if (ending == TimedTrace.Ending.FAULT) {
            return confirmedFault().map(fault -> Answer.error(fault).with(replay().end(ending)));
        } else if (ending == TimedTrace.Ending.REACHED) {
            replay().expect(requireNonNull(setup.goal().target()));
        }
        Trace trace = ending == TimedTrace.Ending.CYCLE ? closeCycle() : replay().end(ending);
        return Optional.of(Answer.exact(setup.goal().satisfiedIfFound()).with(trace));
    }

    private Trace closeCycle() {
        Abstraction abstraction = requireNonNull(setup.abstraction());
        if (!new CycleDetector(abstraction).areEquivalent(requireNonNull(beforeLoop), replay().state())) {
            throw new NoTraceException("the cycle does not close");
        }
        return replay().endInCycle(
                        loopStart, new TraceBuilder(setup.semantics().compiled(), abstraction).regions(false));
    }

    /** The interpreter ignores faults, so the zone semantics decides, on the region of the last state. */
    private Optional<ModelFault> confirmedFault() {
        ConcreteState last = replay().state();
        int dimension = last.clocks().size();
        if (last.clocks().stream().anyMatch(value -> value.floor() >= Bounds.MAX_CONSTANT)) {
            return Optional.empty();
        }
        budget.charge(4L * Integer.BYTES * dimension * dimension);
        int[] cells = new int[dimension * dimension];
        Arrays.setAll(cells, cell -> {
            Fraction difference =
                    last.clocks().get(cell / dimension).minus(last.clocks().get(cell % dimension));
            int whole = (int) difference.floor();
            return difference.fractionalPart().signum() == 0 ? Bounds.atMost(whole) : Bounds.lessThan(whole + 1);
        });
        Dbm region = Dbm.zero(dimension);
        region.copyFrom(cells, 0);
        try {
            setup.semantics().newTransitions(dimension).forEach(last.discrete(), region, () -> {});
            Condition queried = requireNonNull(
                    isKeeping ? setup.goal().kept() : setup.goal().target());
            new StatePredicate(setup.semantics(), dimension, queried).where(last.discrete(), region);
            return Optional.empty();
        } catch (ModelFault fault) {
            return Optional.of(fault);
        }
    }
}
