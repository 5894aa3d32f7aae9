package org.dcdd.semantics.replay;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;

/** Replays a proposed run step by step, and records it as a {@link Trace}. An illegal step throws {@link NoTraceException}. */
public final class Replay {
    private final Network network;
    private final Interpreter interpreter;
    private final ConcreteState initial;
    private final TraceMemoryBudget budget;
    private final TraceRecorder recorder;
    private ConcreteState state;
    private Fraction pendingDelay = Fraction.ZERO;
    private Predicate<DelayPoint> alwaysHolds = now -> true;

    /** Each step is charged to the budget, so every method may throw when a limit of the job is reached. */
    public Replay(CompiledNetwork compiled, int[] discrete, TraceMemoryBudget budget) {
        this.budget = budget;
        network = compiled.network();
        interpreter = new Interpreter(compiled);
        initial = new ConcreteState(
                discrete, network.initialClocks().stream().map(Fraction::of).toList());
        state = initial;
        recorder = new TraceRecorder(initial, budget);
        require(
                network.initialStates().stream().anyMatch(start -> Arrays.equals(start, discrete)),
                "it does not start in an initial state");
        require(interpreter.invariantHolds(DelayPoint.of(state)), "the initial state breaks an invariant");
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new NoTraceException("after " + recorder.size() + " steps, " + otherwise);
        }
    }

    /** The number of actions so far. */
    public int length() {
        return recorder.size();
    }

    public ConcreteState state() {
        return state;
    }

    public void delay(Fraction delay) {
        budget.check();
        if (delay.signum() != 0) {
            require(delay.signum() > 0 && !interpreter.isUrgent(state), "time cannot pass");
            DelayPoint start = interpreter.startOfDelay(state);
            require(start.always(delay, interpreter::invariantHolds), "a delay breaks an invariant");
            require(start.always(delay, alwaysHolds), "the condition fails during a delay");
            state = start.after(delay).state();
            pendingDelay = pendingDelay.plus(delay);
        }
    }

    /** Takes an action with these edges. They may come in any order, but an action with this order is preferred. */
    public void take(List<CompiledEdge> edges) {
        Optional<Interpreter.Action> found = interpreter.actionsOf(Set.copyOf(edges), DelayPoint.of(state)).stream()
                .min(Comparator.comparing(possible -> !possible.edges().equals(edges)));
        require(found.isPresent(), edges.get(0) + " cannot be taken");
        Interpreter.Action action = found.orElseThrow();
        state = action.result().state();
        recorder.add(pendingDelay, action.edges(), action.channel(), state);
        pendingDelay = Fraction.ZERO;
        require(alwaysHolds.test(DelayPoint.of(state)), "the condition fails");
    }

    /** Requires that the condition holds now. */
    public void expect(Condition condition) {
        require(
                interpreter.test(condition).test(DelayPoint.of(state)),
                "the state does not satisfy the query's condition");
    }

    /** Requires that the condition holds at every moment from now on. */
    public void expectAlways(Condition condition) {
        expect(condition);
        alwaysHolds = interpreter.test(condition);
    }

    /** Ends a run that has no cycle, and checks that the ending is possible. */
    public Trace end(TimedTrace.Ending ending) {
        if (ending == TimedTrace.Ending.WAITS_FOR_EVER) {
            require(canWaitForEver(), "time cannot pass for ever");
            require(interpreter.startOfDelay(state).always(null, alwaysHolds), "the condition fails while time passes");
        } else if (ending == TimedTrace.Ending.TIME_LOCK) {
            delayToTimeLock();
        }
        if (pendingDelay.signum() > 0) {
            recorder.add(pendingDelay, List.of(), CompiledEdge.NO_CHANNEL, state);
            pendingDelay = Fraction.ZERO;
        }
        return new Trace(network, initial, recorder.toList(), state, ending, -1);
    }

    private boolean canWaitForEver() {
        return !interpreter.isUrgent(state)
                && interpreter.startOfDelay(state).always(null, interpreter::invariantHolds);
    }

    /** Checks the time-lock, and delays up to the last moment that the invariant allows, if there is one. */
    private void delayToTimeLock() {
        require(interpreter.isDeadlock(state) && !canWaitForEver(), "there is no time-lock");
        if (interpreter.isUrgent(state)) {
            return;
        }
        DelayPoint start = interpreter.startOfDelay(state);
        Predicate<DelayPoint> allowed = interpreter::invariantHolds;
        require(start.always(null, allowed.negate().or(alwaysHolds)), "the condition fails before time stops");
        for (Fraction moment :
                List.copyOf(start.changes().tailSet(Fraction.ZERO, false).descendingSet())) {
            if (allowed.test(start.after(moment))) {
                delay(moment);
                return;
            }
        }
    }

    /** Ends the run just after an action. The state must lie in the same region as that before the cycle. */
    public Trace endInCycle(int loopStart, RegionEquivalence regions) {
        Trace trace = new Trace(network, initial, recorder.toList(), state, TimedTrace.Ending.CYCLE, loopStart);
        require(
                loopStart < recorder.size()
                        && pendingDelay.signum() == 0
                        && Arrays.equals(regions.of(trace.stateBefore(loopStart)), regions.of(state)),
                "the cycle does not close");
        return trace;
    }
}
