package org.dcdd.checker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.concrete.Replay;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.event.Levels;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.graph.TransitionSystem;
import org.dcdd.checker.graph.Transitions;
import org.dcdd.checker.measure.Interval;
import org.dcdd.checker.saturation.Ladder;
import org.dcdd.checker.saturation.StateSpace;
import org.dcdd.checker.search.Origin;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.model.code.Move;
import org.jspecify.annotations.Nullable;

/**
 * Has what saturation finds confirmed by code that shares nothing with it: a run by the interpreter, and a fault by the zone
 * engine's own step, which also gives the words for it. A receiver first gets the answer without its trace. Traces
 * can cost more than verdicts, so they come after all of those, and a limit may come first.
 */
final class Evidence {

    /** What the run to a fault may cost beyond the search itself, if no trace was asked for. */
    private static final long EFFORT_FOR_A_COURTESY = 2_000_000;

    private final Setting setting;
    private final Encoding encoding;
    private final StateSpace space;
    private final StateSet start;
    private final int dimension;
    private final List<Runnable> traceJobs = new ArrayList<>();

    Evidence(Setting setting, Encoding encoding, StateSpace space, StateSet start) {
        this.setting = setting;
        this.encoding = encoding;
        this.space = space;
        this.start = start;
        this.dimension = setting.semantics().network().clocks().size();
    }

    void witness(Query.Reach query, int target, Consumer<Answer> receiver) {
        Verdict verdict = Answer.exact(!query.negated()).verdict();
        receiver.accept(Answer.of(verdict, setting.wantsTraces() ? Answer.NO_TRACE_YET : ""));
        if (setting.wantsTraces()) {
            traceJobs.add(() -> traceWitness(query, target, receiver));
        }
    }

    /** Gives the receivers their answers again, with the traces that are due. */
    void buildTraces() {
        traceJobs.forEach(Runnable::run);
    }

    private void traceWitness(Query.Reach query, int target, Consumer<Answer> receiver) {
        Verdict verdict = Answer.exact(!query.negated()).verdict();
        try {
            Replay replay =
                    replay(climb(target, Long.MAX_VALUE).orElseThrow(() -> new Replay.Rejected("no run was found")));
            replay.expect(query.target());
            Trace trace = replay.end(Trace.Ending.REACHED);
            Interval durations = new Interval(trace.duration().floor(), true, null, false);
            boolean fastest = setting.options().traces() == Options.TraceKind.FASTEST;
            receiver.accept(new Answer(verdict, "", List.of(), trace, fastest ? durations : null, null));
        } catch (Replay.Rejected rejected) {
            receiver.accept(unconfirmed(query.negated() ? "a counterexample" : "a witness", rejected.getMessage()));
        }
    }

    Answer faultAtStart() {
        return errorIn(() -> setting.semantics().newTransitions(dimension).forEachInitial(() -> {}));
    }

    void faultOfEvent(int event, StateSet found, Consumer<Answer> receiver) {
        Transitions transitions = setting.semantics().newTransitions(dimension);
        int fails = space.faults(encoding.events().get(event).guard());
        fault(fails, found, (discrete, zone) -> transitions.forEach(discrete, zone, () -> {}), receiver);
    }

    void faultOfQuery(Query query, int fails, StateSet found, Consumer<Answer> receiver) {
        Semantics semantics = setting.semantics();
        if (query.property() instanceof Query.Measure measure) {
            Gauges gauges = new Gauges(semantics, setting.analysis().abstraction(Precision.PLAIN), measure);
            fault(fails, found, (discrete, zone) -> gauges.read(discrete, zone, Origin.NO_NODE), receiver);
        } else {
            fault(
                    fails,
                    found,
                    new StatePredicate(semantics, dimension, query.conditions().get(0))::where,
                    receiver);
        }
    }

    /** The step may also find an assumption to be wrong, and then throws what starts the search again. */
    private void fault(int fails, StateSet found, TransitionSystem.Sink step, Consumer<Answer> receiver) {
        Levels levels = encoding.levels();
        Function<int[], Answer> errorAt =
                state -> errorIn(() -> step.accept(levels.discrete(state), levels.zone(state)));
        Answer error = errorAt.apply(space.example(fails, found));
        receiver.accept(error);
        if (error.verdict() == Verdict.ERROR) {
            traceJobs.add(() -> traceFault(fails, errorAt, receiver));
        }
    }

    private void traceFault(int fails, Function<int[], Answer> errorAt, Consumer<Answer> receiver) {
        long mostEffort =
                setting.wantsTraces() ? Long.MAX_VALUE : 2 * space.sets().effort() + EFFORT_FOR_A_COURTESY;
        try {
            climb(fails, mostEffort)
                    .ifPresent(run -> receiver.accept(
                            errorAt.apply(run.states().get(run.steps().size()))
                                    .with(replay(run).end(Trace.Ending.FAULT))));
        } catch (Replay.Rejected rejected) {
            receiver.accept(unconfirmed("a fault", rejected.getMessage()));
        }
    }

    private static Answer errorIn(Runnable step) {
        try {
            step.run();
            return unconfirmed("a fault", "the step does not fail again");
        } catch (ModelFault fault) {
            return Answer.of(Verdict.ERROR, String.valueOf(fault.getMessage()));
        }
    }

    private static Answer unconfirmed(String found, @Nullable String why) {
        return Answer.unconfirmed("saturation", found, why);
    }

    private Optional<Ladder.Run> climb(int target, long mostEffort) {
        List<Ladder.Pace> paces = switch (setting.options().traces()) {
            case SHORTEST -> List.of(Ladder.Pace.FEWEST_ACTIONS);
            case FASTEST -> List.of(Ladder.Pace.LEAST_TIME);
            case NONE, SOME -> List.of(Ladder.Pace.FEWEST_ACTIONS, Ladder.Pace.CHAINED);
        };
        return Ladder.race(space, start, target, paces, mostEffort);
    }

    private Replay replay(Ladder.Run run) {
        Replay replay = new Replay(
                setting.semantics().program(),
                Arrays.stream(encoding.levels().discrete(run.states().get(0)))
                        .boxed()
                        .toList());
        for (List<Move> step : run.steps()) {
            if (step.isEmpty()) {
                replay.await(Fraction.ONE);
            } else {
                replay.take(step);
            }
        }
        return replay;
    }
}
