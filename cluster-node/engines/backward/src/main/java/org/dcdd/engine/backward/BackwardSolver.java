package org.dcdd.engine.backward;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.engine.backward.controlgraph.TargetSet;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Federation;

/** A model's control graph, and the fixpoints over it that answer a query. */
final class BackwardSolver {
    private final SearchContext context;
    private final ControlGraph graph;
    private final TraceBuilder traceBuilder;

    /** The answer to every query, if the model has no proper start. */
    private final Optional<Answer> falseStart;

    private boolean knowsErrorOfModel;

    /** What comes of the trouble in the model's own steps: an answer, or nothing if none is reachable. */
    private Optional<Answer> errorOfModel = Optional.empty();

    /** Builds the graph. */
    BackwardSolver(SearchContext context, QueryProgress queryProgress) {
        this.context = context;
        AnalysedModel model = context.model();
        graph = new ControlGraph(model.analysis().network());
        traceBuilder =
                new TraceBuilder(graph.semantics().compiled(), model.analysis().abstraction(Precision.PLAIN));
        falseStart = build(queryProgress);
    }

    Assumptions assumptions() {
        return context.model().assumptions();
    }

    private Optional<Answer> build(QueryProgress queryProgress) {
        try {
            graph.build(() -> queryProgress.noteGraph(graph));
            return graph.size() == 0 ? context.withoutInitialState() : Optional.empty();
        } catch (ModelFault | NoVerdictException error) {
            return Optional.of(answerTo(error));
        }
    }

    /** A witness settles the query, even if the model can also fail. Its absence does so only if the model cannot. */
    void answer(Query.Reach query, QueryProgress queryProgress) {
        queryProgress.noteGraph(graph);
        if (falseStart.isPresent()) {
            queryProgress.enter(falseStart.get());
            return;
        }
        TargetSet.Pair sought = TargetSet.of(graph, query.target(), () -> queryProgress.noteGraph(graph));
        // A step that fails counts as possible, so where it is the only one it would pass for a witness of "not
        // deadlock".
        boolean errorFirst =
                query.target().leaves(Condition.Deadlock.class).stream().anyMatch(Condition.Deadlock::negated);
        Optional<Answer> error = errorFirst ? errorOf(sought, queryProgress) : Optional.empty();
        if (error.isPresent() || !findWitness(query, sought.target(), queryProgress)) {
            queryProgress.enter(
                    (errorFirst ? error : errorOf(sought, queryProgress)).orElse(Answer.exact(query.negated())));
        }
    }

    private Optional<Answer> errorOf(TargetSet.Pair sought, QueryProgress queryProgress) {
        if (sought.hasErrorOfItsOwn()) {
            return findError(sought.error(), queryProgress);
        }
        if (!knowsErrorOfModel) {
            errorOfModel = findError(sought.error(), queryProgress);
            knowsErrorOfModel = true;
        }
        return errorOfModel;
    }

    private boolean findWitness(Query.Reach query, TargetSet target, QueryProgress queryProgress) {
        Fixpoint.PathMode runs = runs(context.wantsTraces());
        try (Fixpoint fixpoint = new Fixpoint(graph, target, context, runs)) {
            if (!queryProgress.follow(fixpoint)) {
                return false;
            }
            queryProgress.enter(
                    Answer.reached(query).remarking(runs == Fixpoint.PathMode.NONE ? "" : Answer.NO_TRACE_YET));
            if (runs != Fixpoint.PathMode.NONE) {
                WitnessPath run =
                        fixpoint.findRun(queryProgress::beat, context.limits().forTrace());
                queryProgress.enter(Answer.reached(query)
                        .with(traceBuilder.reaching(
                                run.path(), Federation.of(run.spot().zone()), query.target())));
            }
        } catch (TraceBuilder.NoTraceException none) {
            queryProgress.enter(unconfirmed(query.negated() ? "a counterexample" : "a witness", none));
        }
        return true;
    }

    /** Only the run tells which trouble it is. */
    private Optional<Answer> findError(TargetSet error, QueryProgress queryProgress) {
        try (Fixpoint fixpoint = new Fixpoint(graph, error, context, runs(true))) {
            if (!queryProgress.follow(fixpoint)) {
                return Optional.empty();
            }
            WitnessPath run =
                    fixpoint.findRun(queryProgress::beat, context.limits().forTrace());
            Answer answer = answerTo(requireNonNull(run.spot().error()));
            return Optional.of(
                    run.spot().error() instanceof ModelFault fault
                            ? answer.with(traceBuilder.failing(
                                    new PathFault(fault, run.path(), run.spot().constraints())))
                            : answer);
        } catch (TraceBuilder.NoTraceException none) {
            return Optional.of(unconfirmed("a fault", none));
        }
    }

    private Fixpoint.PathMode runs(boolean wanted) {
        if (context.traces() == TraceKind.SHORTEST) {
            return Fixpoint.PathMode.SHORTEST;
        }
        return wanted ? Fixpoint.PathMode.SOME : Fixpoint.PathMode.NONE;
    }

    private static Answer answerTo(RuntimeException error) {
        return error instanceof NoVerdictException stop ? Answer.of(stop) : Answer.error(error);
    }

    private static Answer unconfirmed(String found, TraceBuilder.NoTraceException none) {
        return Answer.unconfirmed("the backward search", found, none.getMessage());
    }
}
