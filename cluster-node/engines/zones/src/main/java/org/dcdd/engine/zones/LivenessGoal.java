package org.dcdd.engine.zones;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.zones.liveness.FoundPath;
import org.dcdd.engine.zones.liveness.MaximalPathSearch;
import org.dcdd.engine.zones.liveness.PathBuilder;
import org.dcdd.engine.zones.liveness.PathProperty;
import org.dcdd.engine.zones.liveness.PathStart;
import org.dcdd.engine.zones.liveness.RestrictedZoneGraph;
import org.dcdd.engine.zones.search.LivenessRounds;
import org.dcdd.engine.zones.search.MemberStatistics;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.StartCodec;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.worker.WorkerGroup;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.symbolic.InversePermutation;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * The goal for {@code E[]}, {@code A<>} and leads-to. It looks for a maximal run along which a condition always holds,
 * from an initial state or from any reachable state that satisfies a premise. It searches depth-first on the driver,
 * which finds most such runs at once, and leaves a longer search to the shards.
 */
final class LivenessGoal implements Goal {
    /** The depth-first search takes about a tenth of a second for so many. */
    private static final long BACKTRACKS_BEFORE_ROUNDS = 5000;

    private final Exploration exploration;
    private final PathProperty property;
    private final StatePredicate premise;
    private final RestrictedZoneGraph graph;
    private final StartCodec codec;
    private final WitnessCollector witnesses;

    /** The starts that the shards do not have, and that the depth-first search has not finished. */
    private final Deque<WordBuffer> starts = new ArrayDeque<>();

    // One of these two is set at any time after the first start.
    private @Nullable MaximalPathSearch depthFirst;
    private @Nullable LivenessRounds rounds;

    private boolean hasHadStart;
    private long offeredPaths;
    private long exploredDepthFirst;

    private LivenessGoal(Exploration exploration, PathProperty property) {
        this.exploration = exploration;
        this.property = property;
        this.premise = exploration.predicate(property.atStart());
        this.graph = new RestrictedZoneGraph(
                exploration.model.semantics(), exploration.abstraction, property, exploration.group);
        this.codec = new StartCodec(graph.layout(), graph.dimension());
        this.witnesses = new WitnessCollector(exploration, property.satisfiedIfFound());
    }

    static Plan plan(AnalysedModel model, PathProperty property, Attempt attempt) {
        Precision.Match match =
                attempt.kind() == Attempt.Kind.BISIMULATION ? Precision.Match.BISIMULATION : Precision.Match.SUPERSET;
        return new Plan(
                attempt,
                model.analysis().precisionFor(match, property.atStart(), property.kept()),
                exploration -> new LivenessGoal(exploration, property));
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        if (property.premise() == null
                ? !hasHadStart
                : !premise.where(discrete, zone).isEmpty()) {
            addStart(new PathStart(property.premise() == null ? ParentLink.NO_NODE : node, discrete, zone));
        }
        return false;
    }

    private void addStart(PathStart start) {
        WordBuffer encoded = new WordBuffer();
        codec.write(start, encoded);
        starts.add(encoded);
        hasHadStart = true;
    }

    @Override
    public boolean advance() {
        if (rounds == null && searchDepthFirst()) {
            return true;
        }
        LivenessRounds onShards = rounds;
        if (onShards == null) {
            return property.premise() == null && hasHadStart;
        }
        onShards.addStarts(starts);
        starts.clear();
        return onShards.advance()
                        .filter(start -> acceptsPathFrom(start, onShards))
                        .isPresent()
                || (property.premise() == null && onShards.hasExploredItsStarts());
    }

    @Override
    public boolean isBusy() {
        return rounds != null && rounds.isBusy();
    }

    /** Returns whether a path was accepted. A start stays in the list while it is searched, for a checkpoint. */
    private boolean searchDepthFirst() {
        for (; !starts.isEmpty(); starts.remove()) {
            MaximalPathSearch search =
                    depthFirst != null ? depthFirst : newSearch((discrete, zone) -> true, maxBacktracks());
            depthFirst = search;
            PathStart start = codec.read(starts.element());
            starts.element().rewind();
            MaximalPathSearch.Outcome outcome = search.from(start, this::accepts);
            if (outcome == MaximalPathSearch.Outcome.GAVE_UP) {
                exploredDepthFirst = search.counts().exploredStates();
                depthFirst = null;
                rounds = exploration.livenessRounds(this);
            }
            if (outcome != MaximalPathSearch.Outcome.EXHAUSTED) {
                return outcome == MaximalPathSearch.Outcome.ACCEPTED;
            }
        }
        return false;
    }

    private long maxBacktracks() {
        return switch (exploration.context.options().get(ZoneOptions.SEARCH)) {
            case DFS -> MaximalPathSearch.NO_LIMIT;
            case BFS -> 0;
            case AUTO, SHORTEST -> BACKTRACKS_BEFORE_ROUNDS;
        };
    }

    /**
     * Follows the nodes that a cycle check has left, so the search backtracks only from paths that do not replay. After
     * those the verdict is unknown unless another start has a path, so the open nodes may be dropped.
     */
    private boolean acceptsPathFrom(PathStart start, LivenessRounds onShards) {
        long offeredBefore = offeredPaths;
        MaximalPathSearch.Outcome outcome =
                newSearch(onShards::leadsToEnd, MaximalPathSearch.NO_LIMIT).from(start, this::accepts);
        if (offeredPaths == offeredBefore) {
            throw LivenessRounds.lostPath();
        } else if (outcome == MaximalPathSearch.Outcome.EXHAUSTED) {
            onShards.clear();
        }
        return outcome == MaximalPathSearch.Outcome.ACCEPTED;
    }

    private MaximalPathSearch newSearch(BiPredicate<int[], Dbm> mayEnter, long maxBacktracks) {
        return new MaximalPathSearch(
                graph,
                exploration.newLocalStore(),
                mayEnter,
                maxBacktracks,
                exploration.context.progress(),
                exploration.context.budget());
    }

    /** @throws PathFault if the path ends in a fault */
    private boolean accepts(FoundPath path) {
        offeredPaths++;
        if (path.ending() instanceof FoundPath.Fault fault) {
            InversePermutation inverse = exploration.newInverse();
            SymbolicPath toStart = exploration.pathTo(path.start().node(), inverse);
            throw builderOf(path, inverse).fault(fault.fault(), toStart);
        }
        return witnesses.offer(path.ending() instanceof FoundPath.TimeLock, () -> traceOf(path));
    }

    private Trace traceOf(FoundPath path) {
        InversePermutation inverse = exploration.newInverse();
        SymbolicPath toStart = exploration.pathTo(path.start().node(), inverse);
        return exploration.traceBuilder.maximalRun(
                builderOf(path, inverse).maximalPath(),
                new TraceBuilder.Claim(toStart, property.atStart(), property.kept()));
    }

    private PathBuilder builderOf(FoundPath path, InversePermutation inverse) {
        return new PathBuilder(
                graph, path, inverse, exploration.context.limits().forTrace());
    }

    /** What the depth-first search has ruled out is not saved. */
    @Override
    public void save(WordBuffer out, ZoneCodec zones) {
        witnesses.save(out);
        out.writeBoolean(hasHadStart);
        out.writeBoolean(rounds != null);
        out.writeList(starts, out::writeAll);
    }

    @Override
    public void restore(WordBuffer in, ZoneCodec zones) {
        witnesses.restore(in);
        hasHadStart = in.readBoolean();
        rounds = in.readBoolean() ? exploration.livenessRounds(this) : null;
        in.readList(() -> codec.read(in)).forEach(this::addStart);
    }

    @Override
    public Outcome conclude() {
        if (property.premise() != null && !hasHadStart) {
            return new Done(Answer.of(
                    Verdict.SATISFIED,
                    "no reachable state satisfies the premise, so the query holds whatever follows the arrow"));
        }
        return witnesses.needsBisimulation()
                ? new Next(plan(exploration.model, property, Attempt.BISIMULATION))
                : new Done(witnesses.answer());
    }

    @Override
    public SearchStatistics statistics(SearchStatistics shared) {
        MaximalPathSearch search = depthFirst;
        if (search == null || property.premise() != null) {
            return shared.plusExplored(
                    search == null ? exploredDepthFirst : search.counts().exploredStates());
        }
        WorkerGroup workers = exploration.context.workers();
        List<MemberStatistics> members =
                new ArrayList<>(Collections.nCopies(workers.budgets().size(), MemberStatistics.IDLE));
        ZoneStore store = search.ruledOut();
        members.set(0, new MemberStatistics(search.tableBytes(), store.workingBytes(), store.collectAndMeasure()));
        return MemberStatistics.sum(search.counts(), members, exploration.context, shared.messages());
    }
}
