package org.dcdd.engine.zones;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.engine.zones.search.ShardConfig;
import org.dcdd.engine.zones.search.ShardWorker;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.PortfolioMethod;
import org.dcdd.runtime.engine.Rating;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.option.ValueSyntax;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.semantics.analysis.Precision;

/** The leading engine: a forward search of the zone graph. It answers every kind of query. */
public final class ZoneEngine extends EngineProvider {
    static final String NAME = "zones";

    /** With a waiting list that grows faster, a breadth-first search is far from any deep target. */
    private static final double STEEP_GROWTH = 0.25;

    /** Chooses the stores that keep explored zones. */
    @FunctionalInterface
    public interface StoreChooser {
        /** @param layers connects to the layers that would hold a clock difference diagram */
        StoreFactory choose(JobOptions options, Supplier<LayerChain> layers, MemoryBudget budget);
    }

    private final StoreChooser stores;

    /** The engine with the stores that a job's options ask for. */
    public ZoneEngine() {
        this(ZoneOptions::stores);
    }

    public ZoneEngine(StoreChooser stores) {
        super(
                NAME,
                StatisticsUnits.ZONES,
                ZoneOptions.ALL.toList(),
                Capability.THREADS,
                Capability.EXHAUSTIVE,
                Capability.SHORTEST_TRACES,
                Capability.FASTEST_TRACES,
                Capability.WITH_SYMMETRY,
                Capability.WITHOUT_SYMMETRY,
                Capability.SAVED_SEARCHES);
        this.stores = stores;
    }

    @Override
    public String storeName(JobOptions options) {
        return ValueSyntax.spelling(options.get(ZoneOptions.STORE));
    }

    @Override
    public List<String> warnings(AnalysedModel model, JobOptions options) {
        List<String> warnings = new ArrayList<>();
        ZoneOptions.Store store = options.get(ZoneOptions.STORE);
        if (options.find(DiagramOptions.NODE_FORMAT).isPresent() && store != ZoneOptions.Store.CDD) {
            warnings.add("--node-format changes nothing under --store " + storeName(options));
        }
        if (options.find(DiagramOptions.OVERLAP).isPresent() && store == ZoneOptions.Store.DBM) {
            warnings.add("--overlap changes nothing under --store dbm");
        }
        model.analysis()
                .abstraction(Precision.PLAIN)
                .inexactness()
                .ifPresent(why -> warnings.add(
                        why + ", so a verdict needs the over-approximation to be conclusive, or a trace that replays"));
        return warnings;
    }

    @Override
    public Optional<Answer> decline(AnalysedModel model, Query query) {
        return query.isLiveness() && query.conditions().stream().anyMatch(Condition::mentionsDeadlock)
                ? Optional.of(Answer.of(Verdict.UNSUPPORTED, "deadlock cannot be used in E[], A<> or leads-to"))
                : Optional.empty();
    }

    @Override
    public Rating rate(AnalysedModel model, Query query) {
        return Rating.SUITABLE;
    }

    /** A depth-first search can reach a deep target, but is no faster at showing that there is none. */
    @Override
    public List<PortfolioMethod> portfolioMethods(JobOptions options) {
        return List.of(new PortfolioMethod(
                "zones depth-first",
                JobOptions.NONE.with(ZoneOptions.SEARCH, "dfs"),
                (model, query) -> options.get(CommonOptions.TRACE) != TraceKind.SHORTEST
                        && query.property() instanceof Query.Reach
                        && !query.equals(JobInput.EXPLORATION),
                (query, leader, own) -> own.latest().seconds() > 0 || leader.waitingGrowth() > STEEP_GROWTH
                        ? PortfolioMethod.SMALL_SHARE
                        : 0,
                (leader, own) -> own.findsFewNewStates()));
    }

    @Override
    public SearchPlanner newPlanner() {
        return new ZonePlanner(new ZonePlanner.Variant(stores, false));
    }

    @Override
    public Worker newWorker(JobInput job, WorkerContext context, WordBuffer message) {
        ShardSpec spec = ShardSpec.decode(message);
        AnalysedModel plain = AnalysedModel.of(job, spec.search().assumptions());
        AnalysedModel model = plain.reducedFor(spec.symmetryOf(plain));
        ShardConfig config = ShardConfigFactory.of(
                spec, model, model.analysis().abstraction(spec.search().precision()));
        Supplier<LayerChain> layers =
                context.layersForSearch(model.assumptions().needsSharedDiagram());
        return new ShardWorker(config, stores.choose(job.options(), layers, context.budget()), context);
    }

    @Override
    public void requireResumable(ResumeState.SavedSearch search, JobOptions saved, JobInput job) {
        if (!storeName(saved).equals(storeName(job.options()))) {
            throw new InvalidRequestException(
                    "the checkpoint was made with --store " + storeName(saved) + ", and goes on only with that");
        }
        if (search.reduced() && !ZoneOptions.usesSymmetry(job.options(), job.queries())) {
            throw new InvalidRequestException("the checkpoint was made with --symmetry on, and goes on only with that");
        }
        if (!search.shortest() && job.options().get(CommonOptions.TRACE) == TraceKind.SHORTEST) {
            throw new InvalidRequestException(
                    "the checkpoint was made without --trace shortest, so its search cannot find a shortest trace");
        }
    }
}
