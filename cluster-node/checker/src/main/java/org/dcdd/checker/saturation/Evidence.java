package org.dcdd.checker.saturation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Options;
import org.dcdd.checker.Setting;
import org.dcdd.checker.Verdict;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.concrete.Replay;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.graph.TransitionSystem;
import org.dcdd.checker.graph.Transitions;
import org.dcdd.checker.limit.Limiter;
import org.dcdd.checker.measure.Gauges;
import org.dcdd.checker.measure.Interval;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;

/**
 * Finds the runs to what a saturation has found, and has them confirmed.
 *
 * <p>A receiver first gets the answer without its trace. Traces can cost more than verdicts, so they come after all of
 * those, and a limit may come first.
 */
final class Evidence {
    /** What the run to a fault may cost beyond the search itself, if no trace was asked for and the error is known. */
    private static final long EFFORT_FOR_A_COURTESY = 2_000_000;

    private static final Answer FAULT_AHEAD = Answer.of(
            Verdict.UNKNOWN, "a fault is reachable, but the search was stopped before the run to it was found");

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

    /** For runs that end where some conditions are evaluated. */
    private Confirmation confirmationFor(List<Condition> conditions) {
        ClockAnalysis analysis = setting.analysis();
        Limiter limiter = setting.options().limiter();
        return encoding.lineup()
                .<Confirmation>map(lineup -> new RegionRuns(
                        setting.semantics(),
                        analysis.abstraction(analysis.precisionFor(
                                Precision.Match.BISIMULATION, conditions.toArray(Condition[]::new))),
                        encoding.levels(),
                        lineup.group(),
                        limiter))
                .orElseGet(() -> new TickRuns(setting.semantics().program(), encoding.levels(), limiter));
    }

    void witness(Query.Reach query, int target, Consumer<Answer> receiver) {
        receiver.accept(Answer.reached(query).remarking(setting.wantsTraces() ? Answer.NO_TRACE_YET : ""));
        if (setting.wantsTraces()) {
            traceJobs.add(() -> receiver.accept(
                    confirmed(query.negated() ? "a counterexample" : "a witness", () -> traced(query, target))));
        }
    }

    /** Gives the receivers their answers again, with the traces that are due. */
    void buildTraces() {
        traceJobs.forEach(Runnable::run);
    }

    private Answer traced(Query.Reach query, int target) {
        Ladder.Run run = climb(target, Long.MAX_VALUE).orElseThrow(() -> new Tracer.NoTrace("no run was found"));
        Answer answer = confirmationFor(List.of(query.target())).witness(run, query);
        Trace trace = answer.trace();
        return trace != null && setting.options().traces() == Options.TraceKind.FASTEST
                ? answer.fastest(new Interval(trace.duration().floor(), true, null, false))
                : answer;
    }

    Answer faultAtStart() {
        return Confirmation.errorIn(
                () -> setting.semantics().newTransitions(dimension).forEachInitial(() -> {}));
    }

    void faultOfEvent(int event, StateSet found, Consumer<Answer> receiver) {
        Transitions transitions = setting.semantics().newTransitions(dimension);
        int fails = space.faults(encoding.events().get(event).guard());
        fault(fails, found, List.of(), (discrete, zone) -> transitions.forEach(discrete, zone, () -> {}), receiver);
    }

    void faultOfQuery(Query query, int fails, StateSet found, Consumer<Answer> receiver) {
        Semantics semantics = setting.semantics();
        TransitionSystem.Sink work;
        if (query.property() instanceof Query.Measure measure) {
            Gauges gauges = new Gauges(semantics, setting.analysis().abstraction(Precision.PLAIN), measure);
            work = (discrete, zone) -> gauges.read(discrete, zone, Origin.NO_NODE);
        } else {
            work = new StatePredicate(semantics, dimension, query.conditions().get(0))::where;
        }
        fault(fails, found, query.conditions(), work, receiver);
    }

    /** The work may also find an assumption to be wrong, and then throws what starts the search again. */
    private void fault(
            int fails,
            StateSet found,
            List<Condition> conditions,
            TransitionSystem.Sink work,
            Consumer<Answer> receiver) {
        Confirmation confirmation = confirmationFor(conditions);
        Optional<Answer> known = confirmation.errorAt(space.example(fails, found), work);
        receiver.accept(known.orElse(FAULT_AHEAD));
        if (known.isEmpty() || known.get().verdict() == Verdict.ERROR) {
            traceJobs.add(() -> {
                boolean isCourtesy = known.isPresent() && !setting.wantsTraces();
                climb(fails, isCourtesy ? 2 * space.sets().effort() + EFFORT_FOR_A_COURTESY : Long.MAX_VALUE)
                        .ifPresent(
                                run -> receiver.accept(confirmed("a fault", () -> confirmation.errorAfter(run, work))));
            });
        }
    }

    private static Answer confirmed(String found, Supplier<Answer> answer) {
        try {
            return answer.get();
        } catch (Replay.Rejected | Tracer.NoTrace failure) {
            return Confirmation.unconfirmed(found, failure.getMessage());
        }
    }

    private Optional<Ladder.Run> climb(int target, long mostEffort) {
        List<Ladder.Pace> paces = switch (setting.options().traces()) {
            case SHORTEST -> List.of(Ladder.Pace.FEWEST_ACTIONS);
            case FASTEST -> List.of(Ladder.Pace.LEAST_TIME);
            case NONE, SOME -> List.of(Ladder.Pace.FEWEST_ACTIONS, Ladder.Pace.CHAINED);
        };
        return Ladder.race(space, start, target, paces, mostEffort);
    }
}
