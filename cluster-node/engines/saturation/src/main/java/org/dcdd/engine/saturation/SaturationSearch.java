package org.dcdd.engine.saturation;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.api.Progress;
import org.dcdd.api.Statistics;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.LevelSizes;
import org.dcdd.diagram.mdd.LayerFullException;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.saturation.encoding.ClockOrder;
import org.dcdd.engine.saturation.encoding.Encoding;
import org.dcdd.engine.saturation.encoding.LevelLayout;
import org.dcdd.engine.saturation.encoding.Suitability;
import org.dcdd.engine.saturation.encoding.UnsuitableException;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** One saturation, shared by some queries. The driver runs it on the diagram layers of all members. */
final class SaturationSearch implements Search {
    private final String engine;
    private final SearchContext context;
    private final SearchSpec spec;
    private final Consumer<List<Integer>> onSplit;
    private final Map<Integer, Answer> answers = new ConcurrentHashMap<>();
    private volatile BigInteger discreteStates = BigInteger.ZERO;
    private volatile long calls;
    private volatile @Nullable SearchStatistics statistics;
    private volatile boolean retriesSeparately;

    /** @param onSplit receives the queries that must each be retried in a search of their own */
    SaturationSearch(String engine, SearchContext context, SearchSpec spec, Consumer<List<Integer>> onSplit) {
        this.engine = engine;
        this.context = context;
        this.spec = spec;
        this.onSplit = onSplit;
    }

    /**
     * Builds the levels and events of a saturation. The driver and every member get the same encoding.
     *
     * @throws UnsuitableException if the saturation would not be exact
     */
    static Encoding encode(AnalysedModel model, SearchSpec spec) {
        ClockAnalysis analysis = model.analysis();
        Abstraction abstraction = analysis.abstraction(spec.precision());
        List<Query> queries = spec.served().stream().map(model::query).toList();
        if (spec.symmetric()) {
            ClockOrder order = ClockOrder.of(
                    analysis,
                    abstraction,
                    model.symmetries().under(spec.served().get(0)));
            return Encoding.ofRegions(model.semantics().compiled(), order, analysis.ceiling(), queries);
        }
        Suitability.require(abstraction);
        return Encoding.ofTicks(model.semantics().compiled(), abstraction.caps(), analysis.ceiling(), queries);
    }

    /** A worker only hands the events to its member's layer. It answers any command with the encoding's checksum. */
    static Worker newWorker(Encoding encoding, WorkerContext context) {
        context.relations().offer(encoding.newRelations());
        return (command, reply) -> reply.writeLong(encoding.checksum());
    }

    @Override
    public List<Integer> queries() {
        return spec.served();
    }

    @Override
    public void run() {
        try {
            Encoding encoding = encode(context.model(), spec);
            try (SearchHandle workers =
                    context.workers().open(engine, spec.encode(), member -> newWorker(encoding, member))) {
                requireSameEncoding(workers, encoding);
                saturate(encoding, workers.layers());
            }
        } catch (UnsuitableException | NoVerdictException inexact) {
            if (queries().size() > 1) {
                // The cause may lie in one of the queries.
                retriesSeparately = true;
                onSplit.accept(queries());
            } else {
                answers.putIfAbsent(
                        queries().get(0),
                        inexact instanceof NoVerdictException noVerdict
                                ? Answer.of(noVerdict)
                                : Answer.declined(engine, String.valueOf(inexact.getMessage())));
            }
        }
    }

    private void requireSameEncoding(SearchHandle workers, Encoding encoding) {
        WordBuffer checksums = new WordBuffer();
        for (int member = 0; member < context.workers().addresses().size(); member++) {
            workers.send(member, new WordBuffer(), checksums);
        }
        workers.await();
        for (int member = 0; member < context.workers().addresses().size(); member++) {
            if (checksums.readLong() != encoding.checksum()) {
                throw new ChainFailure(
                        "the members have encoded the model differently; please report this as a fault in dcdd");
            }
        }
    }

    private void saturate(Encoding encoding, LayerChain layers) {
        StateSpace space = new StateSpace(
                encoding, layers, context.options().get(DiagramOptions.NODE_FORMAT), (callsSoFar, bytes) -> {
                    calls = callsSoFar;
                    context.progress().report(new Progress(discreteStates, callsSoFar, 0, bytes));
                });
        try {
            new QueryEvaluator(context, space, queries(), answers).run(count -> discreteStates = count);
        } catch (StopException stop) {
            measure(space.sets, encoding.levels());
            throw stop;
        } catch (LayerFullException full) {
            measure(space.sets, encoding.levels());
            throw StopException.search(
                    context.workers().budgets().get(full.position()).shortage());
        }
        measure(space.sets, encoding.levels());
    }

    private void measure(StateSets sets, LevelLayout levels) {
        List<String> addresses = context.workers().addresses();
        LevelSizes sizes = sets.collectAndMeasure();
        List<LayerUsage> layers = sizes.layers(range -> List.of());
        List<Statistics.Share> members = IntStream.range(0, addresses.size())
                .mapToObj(member -> SearchStatistics.share(
                        addresses.get(member),
                        0,
                        layers.get(member),
                        0,
                        sets.peaks().get(member)))
                .toList();
        List<Statistics.Type> levelSizes = IntStream.range(0, levels.count())
                .filter(level -> sizes.nodesOf(level) > 0)
                .mapToObj(level -> new Statistics.Type(levels.name(level), sizes.nodesOf(level), sizes.bytesOf(level)))
                .toList();
        long peakBytes = sets.peaks().stream().mapToLong(Long::longValue).sum();
        long nodes = layers.stream().mapToLong(LayerUsage::nodes).sum();
        long bytes = layers.stream().mapToLong(LayerUsage::bytes).sum();
        long messages = context.workers().takeMessageCount();
        statistics = new SearchStatistics(
                discreteStates, sets.calls(), nodes, 0, bytes, peakBytes, messages, members, levelSizes);
    }

    @Override
    public Map<Integer, Result> results(@Nullable Answer otherwise) {
        SearchStatistics shared =
                Objects.requireNonNullElseGet(statistics, () -> SearchStatistics.counted(discreteStates, calls));
        Map<Integer, Result> results = new TreeMap<>();
        for (int query : queries()) {
            Answer answer = answers.containsKey(query) ? answers.get(query) : otherwise;
            if (answer != null && !retriesSeparately) {
                results.put(query, new Result(context.model().query(query), answer, shared));
            }
        }
        return results;
    }
}
