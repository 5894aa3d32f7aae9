package org.dcdd.engine.zones;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.zones.search.ChunkKind;
import org.dcdd.engine.zones.search.ForwardSearch;
import org.dcdd.engine.zones.search.LivenessRounds;
import org.dcdd.engine.zones.search.MemberStatistics;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.engine.zones.search.ShardConfig;
import org.dcdd.engine.zones.search.ShardGroup;
import org.dcdd.engine.zones.search.ShardWorker;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.Coverage;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.stubborn.PartialOrderReduction;
import org.dcdd.semantics.symbolic.InversePermutation;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/** One forward search at one precision, shared by the {@link Goal}s of any number of queries. */
final class Exploration implements ForwardSearch.Observer, AutoCloseable {
    final SearchContext context;
    final AnalysedModel model;
    final Abstraction abstraction;
    final TraceBuilder traceBuilder;
    final SymmetryGroup group;

    private final ZoneSearch.Setup setup;
    private final boolean exact;
    private final ZoneGraph graph;
    private final boolean keepsPaths;
    private final SearchOrder order;
    private final ForwardSearch search;
    private final FaultTracer faults;

    /** The goals by query index, in the same order as the shards' filters. */
    private final Map<Integer, Goal> goals = new LinkedHashMap<>();

    private final Set<Integer> ended = new HashSet<>();
    private final BiConsumer<Integer, Goal.Outcome> outcomes;

    /**
     * @param checkpoint the search that will be restored, if any
     * @param outcomes receives each goal's outcome as soon as there is one
     */
    Exploration(
            SearchContext context,
            ZoneSearch.Setup setup,
            ZoneSearch.@Nullable Checkpoint checkpoint,
            BiConsumer<Integer, Goal.Outcome> outcomes) {
        this.context = context;
        this.setup = setup;
        this.outcomes = outcomes;
        model = context.model().reducedFor(setup.group());
        abstraction = model.analysis().abstraction(setup.precision());
        exact = abstraction.inexactness().isEmpty();
        traceBuilder = new TraceBuilder(model.semantics().compiled(), abstraction);
        group = setup.group();
        graph = ZoneGraph.of(model.semantics(), abstraction, group);
        faults = new FaultTracer(this, graph);
        keepsPaths = checkpoint != null
                ? checkpoint.summary().keepsPaths()
                : model.assumptions().needsPaths() || context.wantsTraces() || !exact || abstraction.mayAddDeadlocks();
        setup.plans().forEach((query, plan) -> goals.put(query, plan.start().apply(this)));
        order = context.traces() == TraceKind.SHORTEST
                ? SearchOrder.SHORTEST
                : context.options().get(ZoneOptions.SEARCH);
        ShardSpec spec = new ShardSpec(
                new SearchSpec(
                        model.assumptions().withPaths(keepsPaths),
                        setup.precision(),
                        !group.isTrivial(),
                        List.copyOf(goals.keySet())),
                order,
                usesPartialOrder(),
                setup.variant().localTime());
        ShardConfig config = ShardConfigFactory.of(spec, model, abstraction);
        search = new ForwardSearch(graph, config, openShards(spec.encode(), config), context.progress());
    }

    /** Stubborn sets preserve reachability, but not the number of states, their values or cycles. */
    private boolean usesPartialOrder() {
        return context.options().get(ZoneOptions.PARTIAL_ORDER)
                && !setup.variant().localTime()
                && goals.keySet().stream()
                        .map(model::query)
                        .allMatch(
                                query -> query.property() instanceof Query.Reach && !query.equals(JobInput.EXPLORATION))
                && PartialOrderReduction.applies(model.semantics(), abstraction);
    }

    private ShardGroup openShards(WordBuffer message, ShardConfig config) {
        Function<WorkerContext, Worker> newWorker = member -> new ShardWorker(
                config,
                setup.variant()
                        .stores()
                        .choose(
                                context.options(),
                                member.layersForSearch(model.assumptions().needsSharedDiagram()),
                                member.budget()),
                member);
        return new ShardGroup(
                context.workers().topology(),
                model.assumptions().needsSharedDiagram(),
                context.workers().open(ZoneEngine.NAME, message, newWorker));
    }

    /** Opens a store in this process, for a goal's own search. */
    ZoneStore newLocalStore() {
        MemoryBudget budget = context.budget();
        return setup.variant()
                .stores()
                .choose(context.options(), () -> new LocalChain(budget::requireWithinReach), budget)
                .open(abstraction.dimension());
    }

    LivenessRounds livenessRounds(Goal goal) {
        return search.livenessRounds(goals.keySet().stream()
                .filter(query -> goal.equals(goals.get(query)))
                .findFirst()
                .orElseThrow());
    }

    StatePredicate predicate(Condition condition) {
        return new StatePredicate(model.semantics(), abstraction.dimension(), condition);
    }

    boolean isExact() {
        return exact;
    }

    void run() {
        try {
            search.run(this);
        } catch (ModelFault fault) {
            endOpenQueries(faults.outcomeOf(faults.ofStep(fault, search.failed())));
            return;
        }
        if (search.counts().discreteStates().signum() == 0) {
            context.withoutInitialState().map(Goal.Done::new).ifPresent(this::endOpenQueries);
        }
        for (int query : openQueries()) {
            end(query, qualifyCounts(query, conclude(requireNonNull(goals.get(query)))));
        }
    }

    /** The query gets no outcome, and its filter reports no more nodes. */
    void withdraw(int query) {
        if (goals.containsKey(query) && ended.add(query)) {
            search.dismiss(List.copyOf(goals.keySet()).indexOf(query));
        }
    }

    private void endOpenQueries(Goal.Outcome outcome) {
        openQueries().forEach(query -> end(query, outcome));
    }

    private void end(int query, Goal.Outcome outcome) {
        ended.add(query);
        outcomes.accept(query, outcome);
    }

    /** An over-approximation can show that nothing fails, but its state counts are only upper bounds. */
    private Goal.Outcome qualifyCounts(int query, Goal.Outcome outcome) {
        if (model.query(query).equals(JobInput.EXPLORATION)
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

    /** Adds the coverage, unless symmetry reduction is on: that takes only some permutations of each edge. */
    private Goal.Done withCoverage(Goal.Done done) {
        return search.takenEdges()
                .filter(taken -> group.isTrivial())
                .map(taken -> new Goal.Done(
                        done.answer().covering(Coverage.of(model.semantics().compiled(), graph, taken))))
                .orElse(done);
    }

    private List<Integer> openQueries() {
        return goals.keySet().stream().filter(query -> !ended.contains(query)).toList();
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        return letEachOpenGoal(goal -> {
            try {
                return goal.inspect(discrete, zone, node);
            } catch (ModelFault fault) {
                throw faults.ofGoal(goal, fault, node);
            }
        });
    }

    @Override
    public boolean advance() {
        return letEachOpenGoal(Goal::advance);
    }

    @Override
    public boolean isBusy() {
        return goals.entrySet().stream()
                .anyMatch(entry -> entry.getValue().isBusy() && !ended.contains(entry.getKey()));
    }

    /** Ends each goal for which the step says that it has seen enough, or throws. Returns whether any is left. */
    private boolean letEachOpenGoal(Predicate<Goal> step) {
        int filter = 0;
        for (Map.Entry<Integer, Goal> entry : goals.entrySet()) {
            Goal.Outcome outcome = ended.contains(entry.getKey()) ? null : outcomeAfter(step, entry.getValue());
            if (outcome != null) {
                end(entry.getKey(), outcome);
                search.dismiss(filter);
            }
            filter++;
        }
        return ended.size() < goals.size();
    }

    private Goal.@Nullable Outcome outcomeAfter(Predicate<Goal> step, Goal goal) {
        try {
            return step.test(goal) ? conclude(goal) : null;
        } catch (PathFault fault) {
            return faults.outcomeOf(fault);
        } catch (NoVerdictException stop) {
            return new Goal.Done(Answer.of(stop));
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

    /** The answer when the search has found something, but no run to it replays. */
    Answer unconfirmed(String found, NoTraceException none) {
        return Answer.of(
                Verdict.UNKNOWN,
                abstraction
                        .inexactness()
                        .map(why -> why + ", and the search found " + found + " that no real run was seen to confirm")
                        .orElse("the search found " + found + ", but its trace does not replay (" + none.getMessage()
                                + "); please report this as a fault in dcdd"));
    }

    /** The path to a node. A search without parent links restarts with them, so most runs save their memory. */
    SymbolicPath pathTo(long node) {
        return pathTo(node, newInverse());
    }

    InversePermutation newInverse() {
        return new InversePermutation(group, model.semantics().compiled(), abstraction.dimension());
    }

    /** @param inverse a new one, which can then undo the permutations of a path that goes on from the node */
    SymbolicPath pathTo(long node, InversePermutation inverse) {
        if (node != ParentLink.NO_NODE && !keepsPaths) {
            throw new Assumptions.PathsNeeded();
        }
        return search.pathTo(node, inverse, context.limits().forTrace());
    }

    /** Empty while a round is under way, or a checkpoint is still being restored. */
    Optional<Search.Snapshot> snapshot() {
        if (!search.isAtRest()) {
            return Optional.empty();
        }
        ResumeState.SavedSearch summary = new ResumeState.SavedSearch(
                setup.leader(),
                openQueries(),
                StateLayout.checksum(model, group),
                keepsPaths,
                order == SearchOrder.SHORTEST,
                !group.isTrivial(),
                search.savedCounts());
        return Optional.of(new Search.Snapshot(summary, this::save));
    }

    private void save(Consumer<WordBuffer> chunks) {
        WordBuffer goalChunk = ChunkKind.GOALS.begin();
        ZoneCodec zones = new ZoneCodec(abstraction.dimension());
        openQueries().forEach(query -> requireNonNull(goals.get(query)).save(goalChunk, zones));
        chunks.accept(goalChunk);
        search.save(chunks);
    }

    void restore(ResumeState.SavedSearch saved, Iterator<WordBuffer> chunks) {
        MalformedDataException.require(
                saved.shortest() || order != SearchOrder.SHORTEST, "a search that finds no shortest trace");
        MalformedDataException.require(chunks.hasNext(), "a search without chunks");
        WordBuffer goalChunk = chunks.next();
        MalformedDataException.require(ChunkKind.of(goalChunk) == ChunkKind.GOALS, "a search without goals");
        ZoneCodec zones = new ZoneCodec(abstraction.dimension());
        goals.values().forEach(goal -> goal.restore(goalChunk, zones));
        search.restore(saved.mark(), chunks);
    }

    List<String> reductions() {
        List<String> used = new ArrayList<>();
        if (search.hasPruned()) {
            used.add(ZoneOptions.PARTIAL_ORDER.name());
        }
        if (!model.semantics().deadVariables().isEmpty()) {
            used.add(ZoneOptions.DEAD_VARIABLES.name());
        }
        return used;
    }

    SearchStatistics counts() {
        return search.counts();
    }

    /** The statistics for each query. */
    Map<Integer, SearchStatistics> statistics() {
        List<MemberStatistics> members = search.measure();
        SearchStatistics shared = MemberStatistics.sum(
                counts(), members, context, context.workers().takeMessageCount());
        Map<Integer, SearchStatistics> statistics = new HashMap<>();
        goals.forEach((query, goal) -> statistics.put(query, goal.statistics(shared)));
        return statistics;
    }

    @Override
    public void close() {

        search.close();
    }
}
