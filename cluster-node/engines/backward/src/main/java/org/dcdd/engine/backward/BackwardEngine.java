package org.dcdd.engine.backward;

import java.util.List;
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
import org.dcdd.runtime.engine.Rating;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.JobOption;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.OptionList;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.semantics.analysis.ClockAnalysis;

/** Searches from a query's target back to the initial state. It needs no extrapolation and no zone store. */
public final class BackwardEngine extends EngineProvider {
    static final String NAME = "backward";

    private static final double MANY_ZONES_PER_STATE = 4;
    private static final OptionList OPTIONS = new OptionList();

    static final JobOption<BorderExchange> EXCHANGE = OPTIONS.declare(JobOption.choice(
            "exchange",
            List.of(BorderExchange.values()),
            "How the members of a backward search come by each other's zones."));

    public BackwardEngine() {
        super(
                NAME,
                StatisticsUnits.CONTROL_STATES,
                OPTIONS.toList(),
                Capability.THREADS,
                Capability.EXHAUSTIVE,
                Capability.SHORTEST_TRACES,
                Capability.WITHOUT_SYMMETRY);
    }

    @Override
    public String storeName(JobOptions options) {
        return "federation";
    }

    @Override
    public Optional<Answer> decline(AnalysedModel model, Query query) {
        Optional<String> reason = query.equals(JobInput.EXPLORATION)
                ? Optional.of("it counts no reachable states")
                : query.accept(new ReasonToDecline(model.analysis()));
        return reason.map(because -> Answer.declined(NAME, because));
    }

    @Override
    public Rating rate(AnalysedModel model, Query query) {
        return Rating.SUITABLE;
    }

    /** It builds all discrete states and more, so it can win only where the leader has many zones at each. */
    @Override
    public List<PortfolioMethod> portfolioMethods(JobOptions options) {
        return List.of(new PortfolioMethod(
                "backward search",
                JobOptions.NONE,
                (model, query) -> true,
                (query, leader, own) ->
                        own.latest().seconds() > 0 || leader.latest().zonesPerState() > MANY_ZONES_PER_STATE
                                ? PortfolioMethod.SMALL_SHARE
                                : 0,
                BackwardEngine::hasStalled));
    }

    /** The control graph ignores the clocks, and so may be far larger than the reachable state space. */
    private static boolean hasStalled(ProgressCurve leader, ProgressCurve own) {
        boolean isBuildingGraph = own.latest().exploredStates() == 0;
        return own.canBeJudged()
                && isBuildingGraph
                && own.latest().discreteStates() > leader.latest().discreteStates();
    }

    @Override
    public SearchPlanner newPlanner() {
        BackwardSearch.Reusable reusable = new BackwardSearch.Reusable();
        return (context, waiting) -> new BackwardSearch(context, waiting.get(0), reusable);
    }

    @Override
    public Worker newWorker(JobInput job, WorkerContext context, WordBuffer spec) {
        return new BackwardWorker(context, SolverLayout.decode(spec));
    }

    private record ReasonToDecline(ClockAnalysis analysis) implements Query.Visitor<Optional<String>> {
        private static final Optional<String> NOT_REACHABILITY = Optional.of("it is no E<> or A[] query");

        @Override
        public Optional<String> reach(Query.Reach query) {
            return analysis.abstraction(analysis.precisionFor(query.target())).inexactness();
        }

        @Override
        public Optional<String> existsAlways(Query.ExistsAlways query) {
            return NOT_REACHABILITY;
        }

        @Override
        public Optional<String> leadsTo(Query.LeadsTo query) {
            return NOT_REACHABILITY;
        }

        @Override
        public Optional<String> measure(Query.Measure query) {
            return NOT_REACHABILITY;
        }
    }
}
