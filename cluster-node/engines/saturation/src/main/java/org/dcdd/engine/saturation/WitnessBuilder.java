package org.dcdd.engine.saturation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.engine.saturation.TraceSearch.FiringOrder;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.TransitionEnumerator;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.values.ValueCollectors;

/**
 * Finds the runs to the witnesses and faults that a saturation has found, and has them validated.
 *
 * <p>A receiver first gets its answer without a trace. Traces can cost more than verdicts, so they are built after all
 * verdicts, and a limit may be reached before that.
 */
final class WitnessBuilder {
    /** The extra cost allowed for the run to a fault, if no trace was requested and the error is already known. */
    private static final long OPERATIONS_FOR_UNREQUESTED_TRACE = 2_000_000;

    private static final Answer FAULT_WITHOUT_RUN = Answer.of(
            Verdict.UNKNOWN, "a fault is reachable, but the search was stopped before the run to it was found");

    private final SearchContext context;
    private final AnalysedModel model;
    private final StateSpace space;
    private final StateSet start;
    private final int dimension;
    private final List<Runnable> traceJobs = new ArrayList<>();

    WitnessBuilder(SearchContext context, StateSpace space, StateSet start) {
        this.context = context;
        this.model = context.model();

        this.space = space;
        this.start = start;
        this.dimension = model.semantics().network().clocks().size();
    }

    /** The validator for runs at whose end the conditions are evaluated. */
    private WitnessValidator validatorFor(List<Condition> conditions) {
        ClockAnalysis analysis = model.analysis();
        LimitChecker limits = context.limits();
        return space.encoding
                .clockOrder()
                .<WitnessValidator>map(clockOrder -> new RegionTraceBuilder(
                        model.semantics(),
                        analysis.abstraction(analysis.precisionFor(
                                Precision.Match.BISIMULATION, conditions.toArray(Condition[]::new))),
                        space.encoding.levels(),
                        clockOrder.group(),
                        limits))
                .orElseGet(() -> new TickTraceBuilder(model.semantics().compiled(), space.encoding.levels(), limits));
    }

    void witness(Query.Reach query, int target, Consumer<Answer> receiver) {
        receiver.accept(Answer.reached(query).remarking(context.wantsTraces() ? Answer.NO_TRACE_YET : ""));
        if (context.wantsTraces()) {
            traceJobs.add(() -> receiver.accept(validated(
                    query.negated() ? "a counterexample" : "a witness", () -> answerWithTrace(query, target))));
        }
    }

    /** Builds the pending traces, and gives the receivers their answers again with them. */
    void buildTraces() {
        traceJobs.forEach(Runnable::run);
    }

    private Answer answerWithTrace(Query.Reach query, int target) {
        TraceSearch.Run run =
                findRun(target, Long.MAX_VALUE).orElseThrow(() -> new NoTraceException("no run was found"));
        Answer answer = validatorFor(List.of(query.target())).witness(run, query);
        Trace trace = answer.trace();
        return trace != null && context.traces() == TraceKind.FASTEST
                ? answer.fastest(new QueryResult.Limit(trace.duration().floor(), true))
                : answer;
    }

    Answer faultAtStart() {
        return WitnessValidator.errorIn(
                () -> model.semantics().newTransitions(dimension).forEachInitial(() -> {}));
    }

    void faultOfEvent(int event, StateSet found, Consumer<Answer> receiver) {
        TransitionEnumerator transitions = model.semantics().newTransitions(dimension);
        int fails = space.faults(space.encoding.events().get(event).guard());
        fault(fails, found, List.of(), (discrete, zone) -> transitions.forEach(discrete, zone, () -> {}), receiver);
    }

    void faultOfQuery(Query query, int fails, StateSet found, Consumer<Answer> receiver) {
        SymbolicSemantics semantics = model.semantics();
        TransitionSystem.Sink work;
        if (query.property() instanceof Query.Measure measure) {
            ValueCollectors collectors =
                    new ValueCollectors(semantics, model.analysis().abstraction(Precision.PLAIN), measure);
            work = (discrete, zone) -> collectors.collect(discrete, zone, ValueCollectors.NO_NODE);
        } else {
            work = new StatePredicate(semantics, dimension, query.conditions().get(0))::where;
        }
        fault(fails, found, query.conditions(), work, receiver);
    }

    /** Reports a fault. Running {@code work} may also disprove an assumption, and then throws to restart the search. */
    private void fault(
            int fails,
            StateSet found,
            List<Condition> conditions,
            TransitionSystem.Sink work,
            Consumer<Answer> receiver) {
        WitnessValidator validator = validatorFor(conditions);
        Optional<Answer> known = validator.errorAt(space.example(fails, found), work);
        receiver.accept(known.orElse(FAULT_WITHOUT_RUN));
        if (known.isEmpty() || known.get().verdict() == Verdict.ERROR) {
            traceJobs.add(() -> {
                boolean isUnrequested = known.isPresent() && !context.wantsTraces();
                long maxCost =
                        isUnrequested ? 2 * space.sets.fuelUsed() + OPERATIONS_FOR_UNREQUESTED_TRACE : Long.MAX_VALUE;
                findRun(fails, maxCost)
                        .ifPresent(run -> receiver.accept(validated("a fault", () -> validator.errorAfter(run, work))));
            });
        }
    }

    private static Answer validated(String found, Supplier<Answer> answer) {
        try {
            return answer.get();
        } catch (NoTraceException failure) {
            return WitnessValidator.unconfirmed(found, failure.getMessage());
        }
    }

    private Optional<TraceSearch.Run> findRun(int target, long maxCost) {
        List<FiringOrder> orders = switch (context.traces()) {
            case SHORTEST -> List.of(FiringOrder.FEWEST_ACTIONS);
            case FASTEST -> List.of(FiringOrder.LEAST_TIME);
            case NONE, SOME -> List.of(FiringOrder.FEWEST_ACTIONS, FiringOrder.CHAINED);
        };
        return TraceSearch.findRun(space, start, target, orders, maxCost);
    }
}
