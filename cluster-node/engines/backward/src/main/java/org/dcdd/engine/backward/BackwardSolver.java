package org.dcdd.engine.backward;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.dcdd.engine.backward.FixpointDriver.PathMode;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.engine.backward.controlgraph.TargetSet;
import org.dcdd.engine.backward.controlgraph.TargetZone;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Federation;

/** Holds a model's control graph, and answers queries by running fixpoints over it. */
final class BackwardSolver {
    /** That of the search that uses the solver now. Its limits pause and stop that search alone. */
    private SearchContext context;

    private final ControlGraph graph;
    private final TraceBuilder traceBuilder;

    /** The answer to every query, if the initial state is missing or fails. */
    private final Optional<Answer> initialStateAnswer;

    private boolean modelErrorKnown;

    /** The answer for a reachable error in the model's own steps, or empty if none is reachable. */
    private Optional<Answer> modelError = Optional.empty();

    /** Builds the control graph. */
    BackwardSolver(SearchContext context, QueryProgress progress) {
        this.context = context;
        AnalysedModel model = context.model();
        graph = new ControlGraph(model.analysis().network());
        traceBuilder =
                new TraceBuilder(graph.semantics().compiled(), model.analysis().abstraction(Precision.PLAIN));
        initialStateAnswer = build(progress);
    }

    Assumptions assumptions() {
        return context.model().assumptions();
    }

    private Optional<Answer> build(QueryProgress progress) {
        try {
            graph.build(() -> progress.reportGraph(graph));
            return graph.size() == 0 ? context.withoutInitialState() : Optional.empty();
        } catch (ModelFault | NoVerdictException error) {
            return Optional.of(answerTo(error));
        }
    }

    /** A witness answers the query even if the model can also fail. Its absence does so only if the model cannot. */
    void answer(Query.Reach query, SearchContext ofSearch, QueryProgress progress) {
        context = ofSearch;
        progress.reportGraph(graph);
        if (initialStateAnswer.isPresent()) {
            progress.setAnswer(initialStateAnswer.get());
            return;
        }
        TargetSet.Pair targets = TargetSet.of(graph, query.target(), () -> progress.reportGraph(graph));
        // A step that fails counts as enabled, so it could be mistaken for a witness of "not deadlock".
        boolean errorFirst =
                query.target().leaves(Condition.Deadlock.class).stream().anyMatch(Condition.Deadlock::negated);
        Optional<Answer> error = errorFirst ? errorOf(targets, progress) : Optional.empty();
        if (error.isPresent() || !findWitness(query, targets.target(), progress)) {
            progress.setAnswer((errorFirst ? error : errorOf(targets, progress)).orElse(Answer.exact(query.negated())));
        }
    }

    private Optional<Answer> errorOf(TargetSet.Pair targets, QueryProgress progress) {
        if (targets.hasErrorOfItsOwn()) {
            return findError(targets.error(), progress);
        }
        if (!modelErrorKnown) {
            modelError = findError(targets.error(), progress);
            modelErrorKnown = true;
        }
        return modelError;
    }

    private boolean findWitness(Query.Reach query, TargetSet target, QueryProgress progress) {
        PathMode pathMode = pathMode(context.wantsTraces());
        try (FixpointDriver fixpoint = new FixpointDriver(graph, target, context, pathMode)) {
            if (!progress.run(fixpoint)) {
                return false;
            }
            progress.setAnswer(Answer.reached(query).remarking(pathMode == PathMode.NONE ? "" : Answer.NO_TRACE_YET));
            if (pathMode != PathMode.NONE) {
                WitnessPath witness =
                        fixpoint.findPath(progress::report, context.limits().forTrace());
                Federation end = Federation.of(witness.targetZone().zone());
                progress.setAnswer(
                        Answer.reached(query).with(traceBuilder.reaching(witness.path(), end, query.target())));
            }
        } catch (NoTraceException none) {
            progress.setAnswer(unconfirmed(query.negated() ? "a counterexample" : "a witness", none));
        }
        return true;
    }

    /**
     * Searches for a reachable error. It always builds the path, because only the path tells which error is reached.
     */
    private Optional<Answer> findError(TargetSet error, QueryProgress progress) {
        try (FixpointDriver fixpoint = new FixpointDriver(graph, error, context, pathMode(true))) {
            if (!progress.run(fixpoint)) {
                return Optional.empty();
            }
            WitnessPath witness =
                    fixpoint.findPath(progress::report, context.limits().forTrace());
            TargetZone end = witness.targetZone();
            Answer answer = answerTo(requireNonNull(end.error()));
            if (end.error() instanceof ModelFault fault) {
                answer = answer.with(traceBuilder.failing(new PathFault(fault, witness.path(), end.constraints())));
            }
            return Optional.of(answer);
        } catch (NoTraceException none) {
            return Optional.of(unconfirmed("a fault", none));
        }
    }

    private PathMode pathMode(boolean wanted) {
        if (context.traces() == TraceKind.SHORTEST) {
            return PathMode.SHORTEST;
        }
        return wanted ? PathMode.SOME : PathMode.NONE;
    }

    private static Answer answerTo(RuntimeException error) {
        return error instanceof NoVerdictException stop ? Answer.of(stop) : Answer.error(error);
    }

    private static Answer unconfirmed(String found, NoTraceException none) {
        return Answer.unconfirmed("the backward search", found, none.getMessage());
    }
}
