package org.dcdd.engine.zones;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.engine.zones.search.ChunkKind;
import org.dcdd.engine.zones.search.ForwardSearch;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.engine.zones.search.ShardGroup;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Coverage;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.SearchOptions;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.runtime.engine.Verdict;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.SearchGraph;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.jspecify.annotations.Nullable;

/** One forward search at one precision, shared by any number of goals. */
final class Exploration implements AutoCloseable {
    final AnalysedModel model;
    final ZoneOptions options;
    final Abstraction abstraction;
    final TraceBuilder traceBuilder;

    private final boolean exact;
    private final SymmetryGroup group;
    private final SearchGraph graph;
    private final boolean keepsPaths;
    private final ResumeState.OpenQuery leader;
    private final SearchOrder order;
    private final ForwardSearch search;
    /** By query. The lookouts have the same order. */
    private final Map<Integer, Goal> goals = new LinkedHashMap<>();

    private final Map<Integer, Goal.Outcome> outcomes;

    /**
     * @param outing receives each goal's outcome as soon as there is one
     * @param saved the search that will be restored, if any
     */
    Exploration(
            AnalysedModel model,
            ZoneOptions options,
            ExplorationResult outing,
            ResumeState.@Nullable SavedSearch saved) {
        this.model = model;
        this.options = options;
        this.outcomes = outing.outcomes;
        this.leader = outing.leader;
        Precision precision = outing.precision;
        abstraction = model.analysis().abstraction(precision);
        exact = abstraction.inexactness().isEmpty();
        traceBuilder = new TraceBuilder(model.semantics().program(), abstraction);
        group = outing.group;
        graph = SearchGraph.of(model.semantics(), abstraction, group);
        keepsPaths = saved != null
                ? saved.keepsPaths()
                : model.assumptions().needsPaths() || model.wantsTraces() || !exact || abstraction.inventsDeadEnds();
        outing.plans.forEach((key, plan) -> goals.put(key, plan.start().apply(this)));
        order = model.options().traces() == SearchOptions.TraceKind.SHORTEST ? SearchOrder.SHORTEST : options.order();
        SearchSpec spec = new SearchSpec(
                model.assumptions().withPaths(keepsPaths),
                precision,
                order,
                !group.isTrivial(),
                List.copyOf(goals.keySet()));
        ShardGroup crew = options.crews()
                .hire(spec, ShardConfigs.of(spec, model.semantics(), abstraction, group, model.queries()));
        search = new ForwardSearch(graph, order, crew, model.options().progress());
    }

    StatePredicate predicate(Condition condition) {
        return new StatePredicate(model.semantics(), abstraction.dimension(), condition);
    }

    boolean isExact() {
        return exact;
    }

    void run() {
        try {
            search.run(this::inspect);
        } catch (ModelFault fault) {
            Goal.Outcome failure = failure(faultOfStep(fault));
            goals.keySet().forEach(key -> outcomes.putIfAbsent(key, failure));
            return;
        }
        if (search.counts().discreteStates() == 0) {
            model.withoutInitialState()
                    .ifPresent(error -> goals.keySet().forEach(key -> outcomes.putIfAbsent(key, new Goal.Done(error))));
        }
        for (int key : openQueries()) {
            outcomes.put(key, countedExactly(key, conclude(requireNonNull(goals.get(key)))));
        }
    }

    /** The real path may end in a renaming of the state that has failed, so the step is taken again from there. */
    private PathFault faultOfStep(ModelFault fault) {
        Constraints condition = graph.faultCondition();
        SymbolicPath path = pathTo(search.failed());
        ZoneGraph whole = new ZoneGraph(model.semantics(), abstraction);
        return PathFault.atEndOf(
                        path,
                        (discrete, zone) -> whole.successors(discrete, zone, (next, itsZone) -> {}),
                        whole::faultCondition)
                .orElseGet(() -> new PathFault(fault, path, condition));
    }

    /** An over-approximation shows that nothing goes wrong, but not how many states there are. */
    private Goal.Outcome countedExactly(int key, Goal.Outcome outcome) {
        if (model.query(key).equals(Engine.EXPLORATION)
                && outcome instanceof Goal.Done done
                && done.answer().verdict().isExact()) {
            return abstraction
                    .inexactness()
                    .map(why ->
                            new Goal.Done(Answer.of(Verdict.UNKNOWN, why + ", so the counts are only upper bounds")))
                    .orElseGet(() -> withCoverage(done));
        }
        return outcome;
    }

    /** A reduced search takes only some renamings of each edge. */
    private Goal.Done withCoverage(Goal.Done done) {
        return search.takenMoves()
                .filter(taken -> group.isTrivial())
                .map(taken -> new Goal.Done(
                        done.answer().covering(Coverage.of(model.semantics().program(), graph, taken))))
                .orElse(done);
    }

    private List<Integer> openQueries() {
        return goals.keySet().stream().filter(key -> !outcomes.containsKey(key)).toList();
    }

    private boolean inspect(int[] discrete, Dbm zone, long node) {
        int filter = 0;
        for (Map.Entry<Integer, Goal> entry : goals.entrySet()) {
            Goal.Outcome outcome =
                    outcomes.containsKey(entry.getKey()) ? null : show(entry.getValue(), discrete, zone, node);
            if (outcome != null) {
                outcomes.put(entry.getKey(), outcome);
                search.dismiss(filter);
            }
            filter++;
        }
        return outcomes.size() < goals.size();
    }

    private Goal.@Nullable Outcome show(Goal goal, int[] discrete, Dbm zone, long node) {
        try {
            return goal.inspect(discrete, zone, node) ? conclude(goal) : null;
        } catch (ModelFault fault) {
            return failure(faultOfGoal(goal, fault, node));
        } catch (PathFault fault) {
            return failure(fault);
        } catch (NoVerdictException stop) {
            return new Goal.Done(Answer.of(stop));
        }
    }

    /** The real path may end in a renaming of the state that has failed, so that is inspected too. */
    private PathFault faultOfGoal(Goal goal, ModelFault fault, long node) {
        SymbolicPath path = pathTo(node);
        if (group.isTrivial()) {
            return new PathFault(fault, path, goal.faultCondition());
        }
        try {
            goal.inspect(path.last().discrete(), path.last().zone(), node);
            return new PathFault(fault, path, Federation.EMPTY);
        } catch (ModelFault renamed) {
            return new PathFault(renamed, path, goal.faultCondition());
        }
    }

    private Goal.Outcome conclude(Goal goal) {
        try {
            return goal.conclude();
        } catch (ModelFault fault) {
            return new Goal.Done(Answer.error(fault));
        } catch (NoVerdictException stop) {
            return new Goal.Done(Answer.of(stop));
        }
    }

    private Goal.Outcome failure(PathFault fault) {
        Answer error = Answer.error(fault);
        try {
            return new Goal.Done(fault.path().isEmpty() ? error : error.with(traceBuilder.failing(fault)));
        } catch (TraceBuilder.NoTraceException none) {
            return new Goal.Done(unconfirmed("a fault (" + fault.getMessage() + ")", none));
        } catch (StopException stop) {
            // Only an over-approximation needs the run to be sure of the fault. A job that is resumed finds both again.
            if (!exact || stop.endsJob()) {
                throw stop;
            }
            return new Goal.Done(error);
        }
    }

    /** The answer when the search has found something, but no run to it replays. */
    Answer unconfirmed(String found, TraceBuilder.NoTraceException none) {
        return Answer.of(
                Verdict.UNKNOWN,
                abstraction
                        .inexactness()
                        .map(why -> why + ", and the search found " + found + " that no real run was seen to confirm")
                        .orElse("the search found " + found + ", but its trace does not replay (" + none.getMessage()
                                + "); please report this as a fault in dcdd"));
    }

    /** A search that kept no origins is repeated with them. That spares their memory in every run that needs none. */
    SymbolicPath pathTo(long node) {
        if (node != ParentLink.NO_NODE && !keepsPaths) {
            throw new ParentLinksNeeded();
        }
        return search.pathTo(node, model.options().limiter().forTrace());
    }

    boolean isAtRest() {
        return search.isAtRest();
    }

    ResumeState.SavedSearch bookmark() {
        return new ResumeState.SavedSearch(
                leader,
                openQueries(),
                QueryGrouper.layoutChecksum(model, group),
                keepsPaths,
                order == SearchOrder.SHORTEST,
                !group.isTrivial(),
                search.mark());
    }

    void save(Consumer<WordBuffer> chunks) {
        WordBuffer seen = ChunkKind.GOALS.begin();
        ZoneCodec zones = new ZoneCodec(abstraction.dimension());
        openQueries().forEach(key -> requireNonNull(goals.get(key)).save(seen, zones));
        chunks.accept(seen);
        search.save(chunks);
    }

    void restore(ResumeState.SavedSearch saved, Iterator<WordBuffer> chunks) {
        MalformedDataException.require(
                saved.shortest() || order != SearchOrder.SHORTEST, "a search that finds no shortest trace");
        MalformedDataException.require(chunks.hasNext(), "a search without pieces");
        WordBuffer seen = chunks.next();
        MalformedDataException.require(ChunkKind.of(seen) == ChunkKind.GOALS, "a search without goals");
        ZoneCodec zones = new ZoneCodec(abstraction.dimension());
        goals.values().forEach(goal -> goal.restore(seen, zones));
        search.restore(saved.mark(), chunks);
    }

    SearchStatistics counts() {
        return search.counts();
    }

    /** The figures for each goal. */
    Map<Integer, SearchStatistics> statistics() {
        SearchStatistics shared = search.statistics();
        Map<Integer, SearchStatistics> statistics = new HashMap<>();
        goals.forEach((key, goal) -> statistics.put(key, goal.statistics(shared)));
        return statistics;
    }

    @Override
    public void close() {

        search.close();
    }
}
