package org.dcdd.engine.saturation;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.saturation.encoding.ClockOrder;
import org.dcdd.engine.saturation.encoding.Suitability;
import org.dcdd.engine.saturation.encoding.UnsuitableException;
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
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/** The two engines that build all reachable states as one multi-way decision diagram. Their clock encodings differ. */
public final class SaturationEngine extends EngineProvider {
    /** Clocks are whole numbers, which is exact for closed constraints. */
    public static final SaturationEngine TICKS = new SaturationEngine(
            "saturation",
            StatisticsUnits.OPERATIONS,
            Capability.EXHAUSTIVE,
            Capability.SHORTEST_TRACES,
            Capability.FASTEST_TRACES,
            Capability.ONE_DIAGRAM,
            Capability.WITHOUT_SYMMETRY);

    /** Clocks are Wang's regions, which is exact for symmetric processes with one clock each. */
    public static final SaturationEngine REGIONS = new SaturationEngine(
            "ddd",
            StatisticsUnits.OPERATIONS_ON_SORTED_STATES,
            Capability.EXHAUSTIVE,
            Capability.SHORTEST_TRACES,
            Capability.ONE_DIAGRAM,
            Capability.WITH_SYMMETRY);

    private static final double FIRST_SHARE = 0.15;
    private static final double FIRST_SECONDS = 0.6;

    private final boolean usesRegions;

    private SaturationEngine(String name, StatisticsUnits units, Capability... capabilities) {
        super(name, units, List.of(DiagramOptions.NODE_FORMAT), capabilities);
        usesRegions = units == StatisticsUnits.OPERATIONS_ON_SORTED_STATES;
    }

    @Override
    public String storeName(JobOptions options) {
        return "mdd";
    }

    @Override
    public Optional<Answer> decline(AnalysedModel model, Query query) {
        try {
            if (!usesRegions) {
                Suitability.require(query, model.analysis().network());
            } else if (query.equals(JobInput.EXPLORATION)) {
                throw new UnsuitableException("it reorders the processes, and so counts no states of the model");
            } else {
                ClockOrder.require(query);
            }
            return Optional.empty();
        } catch (UnsuitableException unsuitable) {
            return Optional.of(Answer.declined(name, String.valueOf(unsuitable.getMessage())));
        }
    }

    @Override
    public Rating rate(AnalysedModel model, Query query) {
        return !usesRegions && Suitability.isPromising(model.analysis(), query)
                ? Rating.RECOMMENDED
                : Rating.ON_REQUEST;
    }

    /** Its counts do not compare with those of zones, so its share depends only on its time. Where it wins, it mostly does so at once. */
    @Override
    public List<PortfolioMethod> portfolioMethods(JobOptions options) {
        return List.of(new PortfolioMethod(
                name,
                JobOptions.NONE,
                (model, query) -> rate(model, query) == Rating.RECOMMENDED,
                (query, leader, own) ->
                        own.latest().seconds() < FIRST_SECONDS ? FIRST_SHARE : PortfolioMethod.SMALL_SHARE,
                SaturationEngine::hasStalled));
    }

    /** Saturation wins only while its diagram is smaller than the states would be one by one. */
    private static boolean hasStalled(ProgressCurve leader, ProgressCurve own) {
        return own.canBeJudged() && own.latest().bytes() > leader.latest().bytes();
    }

    /** Queries with equal {@link Requirements} share a search, unless encoding them together has failed. */
    @Override
    public SearchPlanner newPlanner() {
        Set<Integer> unshared = new HashSet<>();
        return (context, waiting) -> {
            AnalysedModel model = context.model();
            int first = waiting.get(0);
            Requirements leading = requirementsOf(model, first);
            List<Integer> served = unshared.contains(first)
                    ? List.of(first)
                    : waiting.stream()
                            .filter(query -> !unshared.contains(query)
                                    && requirementsOf(model, query).equals(leading))
                            .toList();
            return new SaturationSearch(
                    name,
                    context,
                    new SearchSpec(model.assumptions(), leading.precision(), usesRegions, served),
                    unshared::addAll);
        };
    }

    /** @param symmetry trivial unless the engine uses regions */
    private record Requirements(Precision precision, SymmetryGroup symmetry, Set<String> metaVariables) {}

    private Requirements requirementsOf(AnalysedModel model, int query) {
        return new Requirements(
                Suitability.precisionFor(model.analysis(), model.query(query)),
                usesRegions ? model.symmetries().under(query).group() : SymmetryGroup.NONE,
                model.metaReadBy(query));
    }

    @Override
    public Worker newWorker(JobInput job, WorkerContext context, WordBuffer message) {
        SearchSpec spec = SearchSpec.decode(message);
        return SaturationSearch.newWorker(
                SaturationSearch.encode(AnalysedModel.of(job, spec.assumptions()), spec), context);
    }
}
