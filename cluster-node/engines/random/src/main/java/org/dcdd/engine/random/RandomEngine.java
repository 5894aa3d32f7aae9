package org.dcdd.engine.random;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.PortfolioMethod;
import org.dcdd.runtime.engine.ProgressCurve;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;

/** Looks for a witness or a counterexample along random runs. It stores no states, and so suits models of any size. */
public final class RandomEngine extends EngineProvider {
    static final String NAME = "random";

    /** The share of the time where a run is likely. With the other methods, it must stay below the leader's. */
    private static final double LARGE_SHARE = 0.6;

    private static final double SMALL_SHARE = 0.12;
    private static final double SHARE_AFTER_HIT = 8;

    /** Most runs that walks find at all are found in this time. */
    private static final double FIRST_SECONDS = 0.5;

    public RandomEngine() {
        super(
                NAME,
                StatisticsUnits.STEPS,
                List.of(),
                Capability.THREADS,
                Capability.WITH_SYMMETRY,
                Capability.WITHOUT_SYMMETRY);
    }

    @Override
    public String storeName(JobOptions options) {
        return "none";
    }

    @Override
    public Optional<Answer> decline(AnalysedModel model, Query query) {
        return WalkGoal.of(query).isPresent()
                ? Optional.empty()
                : Optional.of(Answer.declined(NAME, "no single run answers it"));
    }

    @Override
    public List<PortfolioMethod> portfolioMethods(JobOptions options) {
        return List.of(new PortfolioMethod(
                "random walks",
                JobOptions.NONE,
                (model, query) -> true,
                (query, leader, own) -> share(query, own),
                (leader, own) -> hasStalled(own)));
    }

    /** People expect a run where one would satisfy the query, and none where it would violate it. */
    private static double share(Query query, ProgressCurve own) {
        if (own.latest().waitingStates() > 0) {
            return SHARE_AFTER_HIT;
        }
        return own.latest().seconds() < FIRST_SECONDS
                        || WalkGoal.of(query).orElseThrow().satisfiedIfFound()
                ? LARGE_SHARE
                : SMALL_SHARE;
    }

    /** Walks that have hit, or that have met more states than they count, go on. */
    private static boolean hasStalled(ProgressCurve own) {
        return own.latest().waitingStates() == 0
                && own.latest().discreteStates() < VisitedStateCounter.LIMIT
                && own.findsFewNewStates();
    }

    @Override
    public SearchPlanner newPlanner() {
        Map<Integer, RandomSearch.Position> positions = new HashMap<>();
        return (context, waiting) -> new RandomSearch(
                context,
                waiting.get(0),
                positions.computeIfAbsent(waiting.get(0), query -> new RandomSearch.Position()));
    }

    @Override
    public Worker newWorker(JobInput job, WorkerContext context, WordBuffer message) {
        SearchSpec spec = SearchSpec.decode(message);
        AnalysedModel model = AnalysedModel.of(job, spec.assumptions());
        return new WalkWorker(WalkSetup.of(model, spec.served().get(0), job.options()), context);
    }
}
