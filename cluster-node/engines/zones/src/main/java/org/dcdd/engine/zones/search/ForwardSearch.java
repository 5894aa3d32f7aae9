package org.dcdd.engine.zones.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.ModelFault;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.semantics.localtime.LocalTimeGraph;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.InversePermutation;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZonePacker;
import org.jspecify.annotations.Nullable;

/**
 * Drives the exploration of every reachable symbolic state that no other subsumes. The invariant is that each valuation
 * in the store is simulated by one in a zone that has been expanded or is waiting.
 *
 * <p>The shards work in rounds, each of which expands waiting states of the least rank. Between rounds no successor is
 * in flight, so the search has ended exactly when no shard has a waiting state. The symbolic states that the search
 * keeps are its <em>nodes</em>.
 */
public final class ForwardSearch implements AutoCloseable {
    /** Inspects the nodes that the {@link StateFilter}s report. */
    public interface Observer {
        /** Returns whether the search should go on. */
        boolean inspect(int[] discrete, Dbm zone, long node);

        /** Works between two rounds, when the search can be saved. Returns whether the search should go on. */
        boolean advance();

        /** Whether the search must wait for further calls of {@link #advance}, and must not end before them. */
        boolean isBusy();
    }

    private final ZoneGraph graph;
    private final ShardConfig config;
    private final ShardGroup shards;
    private final ProgressListener progress;
    private final IntArrayList dismissed = new IntArrayList();
    private final int[] discrete;
    private final Dbm zone;
    private final StatePacker statePacker;
    private final ZonePacker zonePacker;
    private final int[] packedState;
    private final int[] packedZone;
    private final boolean mayRerank;
    private @Nullable BitSet takenEdges = new BitSet();
    private boolean reranked;
    private boolean hasPruned;
    private boolean atRest;
    private long resumed;
    private long failed = ParentLink.NO_NODE;
    private long discreteStates;
    private long explored;

    /** The most discrete states that one liveness search on the shards has found. */
    private long livenessStates;

    private long exploredForLiveness;

    /** The search owns the shards, and closes them. */
    public ForwardSearch(ZoneGraph graph, ShardConfig config, ShardGroup shards, ProgressListener progress) {
        this.graph = graph;
        this.config = config;
        this.shards = shards;
        this.progress = progress;
        this.mayRerank = config.order() == SearchOrder.AUTO;
        this.discrete = new int[graph.layout().size()];
        this.zone = Dbm.zero(graph.dimension());
        this.statePacker = new StatePacker(graph.layout());
        this.zonePacker = new ZonePacker(graph.dimension());
        this.packedState = statePacker.newPacked();
        this.packedZone = zonePacker.newBuffer();
    }

    /**
     * Runs until no state is waiting or the observer ends the search.
     *
     * @throws ModelFault if the model fails; {@link #failed} then gives the node
     * @throws StopException if the memory runs out, or the progress listener stops the search
     */
    public void run(Observer observer) {
        RoundResult result = shards.execute(atRest ? ShardGroup.Command.REPORT : ShardGroup.Command.START, 0);
        while (processResult(result, observer)) {
            atRest = true;
            boolean goesOn = observer.advance();
            count(result);
            boolean waits = observer.isBusy();
            if (!goesOn || (!waits && result.nextRank == RoundResult.NOTHING_WAITS)) {
                return;
            }
            progress.report(
                    Math.max(discreteStates, livenessStates),
                    explored + exploredForLiveness,
                    result.waitingStates + result.liveness.unexpanded,
                    result.bytes);
            if (result.overBudget) {
                result = freeMemory();
            }
            atRest = false;
            result = advance(result, waits);
        }
    }

    private RoundResult advance(RoundResult result, boolean waits) {
        if (!dismissed.isEmpty()) {
            return shards.execute(ShardGroup.Command.DISMISS, dismissed.popInt());
        }
        if (waits) {
            return result.needsCollection ? shards.execute(ShardGroup.Command.COLLECT, 0) : result;
        }
        if (mayRerank && !reranked && explored > 2 * discreteStates) {
            return rerank();
        }
        int rank = result.nextRank;
        if (result.needsCollection) {
            shards.execute(ShardGroup.Command.COLLECT, 0);
        }
        return shards.execute(ShardGroup.Command.EXPAND, rank);
    }

    private RoundResult rerank() {
        reranked = true;
        return shards.execute(ShardGroup.Command.RERANK, 0);
    }

    /** Drops the caches only if garbage collection and moving levels free too little. */
    private RoundResult freeMemory() {
        RoundResult result = reportAfter(ShardGroup.Command.COLLECT);
        if (!result.shortage.isEmpty()) {
            result = reportAfter(ShardGroup.Command.DROP_CACHES);
        }
        if (!result.shortage.isEmpty()) {
            String shortage = result.shortage;
            throw shards.gainsFromSharedDiagram()
                    ? new Assumptions.SharedDiagramNeeded()
                    : StopException.search(shortage);
        }
        return result;
    }

    private RoundResult reportAfter(ShardGroup.Command cleanup) {
        shards.execute(cleanup, 0);
        return shards.execute(ShardGroup.Command.REPORT, 0);
    }

    /** Whether the search can be saved: no round is running, and the observer has seen all reported nodes. */
    public boolean isAtRest() {
        return atRest && shards.isIdle();
    }

    public ResumeState.SavedCounts savedCounts() {
        return new ResumeState.SavedCounts(
                discreteStates,
                explored + exploredForLiveness,
                reranked,
                takenEdges == null
                        ? null
                        : Arrays.stream(takenEdges.toLongArray()).boxed().toList(),
                hasPruned);
    }

    /** Whether a stubborn set has left out an action. */
    public boolean hasPruned() {
        return hasPruned;
    }

    /** The numbers of the edges taken so far. Empty if the search resumed a checkpoint that does not record them. */
    public Optional<BitSet> takenEdges() {
        return Optional.ofNullable(takenEdges);
    }

    /** Each chunk is valid only until the next is passed. */
    public void save(Consumer<WordBuffer> chunks) {
        shards.execute(ShardGroup.Command.COLLECT, 0);
        shards.save(chunks);
    }

    /**
     * Makes {@link #run} resume a saved search of the same graph.
     *
     * @throws MalformedDataException if the chunks are not those of such a search
     */
    public void restore(ResumeState.SavedCounts savedCounts, Iterator<WordBuffer> chunks) {
        discreteStates = savedCounts.discreteStates();
        resumed = savedCounts.exploredStates();
        explored = resumed;
        hasPruned = savedCounts.hasPruned();
        List<Long> words = savedCounts.takenMoves();
        takenEdges = words == null
                ? null
                : BitSet.valueOf(words.stream().mapToLong(Long::longValue).toArray());
        if (mayRerank && savedCounts.ranksByProgress()) {
            rerank();
        }
        while (chunks.hasNext()) {
            // No garbage is collected here, since later chunks refer to the diagram nodes restored so far.
            RoundResult result = shards.restore(chunks.next());
            if (result.overBudget) {
                throw StopException.search("the checkpoint does not fit: " + result.shortage);
            }
            progress.report(discreteStates, explored, result.waitingStates, result.bytes);
        }
        MalformedDataException.require(
                shards.execute(ShardGroup.Command.COLLECT, 0).discreteStates == discreteStates,
                "another number of states than it has counted");
        atRest = true;
    }

    private boolean processResult(RoundResult result, Observer observer) {
        atRest = false;
        count(result);
        hasPruned |= result.prunedActions > 0;
        while (takenEdges != null && result.takenEdges.hasRemaining()) {
            takenEdges.set(result.takenEdges.readInt());
        }
        if (result.failures.hasRemaining()) {
            failed = readNode(result.failures);
            reproduceFailure();
        }
        while (result.reportedNodes.hasRemaining()) {
            long node = readNode(result.reportedNodes);
            if (!observer.inspect(discrete, zone, node)) {
                return false;
            }
        }
        return true;
    }

    private void count(RoundResult result) {
        discreteStates = result.discreteStates;
        explored = resumed + result.exploredStates;
        livenessStates = Math.max(livenessStates, result.liveness.discreteStates);
        exploredForLiveness = result.liveness.exploredStates;
    }

    private long readNode(WordBuffer nodes) {
        long node = nodes.readLong();
        nodes.readInts(packedState);
        statePacker.unpack(packedState, discrete);
        nodes.readInts(packedZone, ZonePacker.length(nodes.peekInt()));
        zonePacker.unpack(packedZone, 0, zone);
        return node;
    }

    private void reproduceFailure() {
        TransitionSystem.Sink ignore = (successor, successorZone) -> {};
        if (failed == ParentLink.NO_NODE) {
            graph.initial(ignore);
        } else {
            graph.successors(discrete, zone, ignore);
        }
        throw NoVerdictException.unknown(
                "a state failed in one shard and not in another; please report this as a fault in dcdd");
    }

    /** From the next round on, the filter with this index neither reports a node nor keeps one from being pruned. */
    public void dismiss(int filter) {
        dismissed.addInt(filter);
    }

    /** Makes the shards search for a query's maximal paths. Its filter then reports to them, and not to the observer. */
    public LivenessRounds livenessRounds(int query) {
        return new LivenessRounds(shards, query, config.newStartCodec());
    }

    /** The node whose expansion has failed. */
    public long failed() {
        return failed;
    }

    /** The path from an initial state to a node. Only a search that keeps paths has one. */
    public SymbolicPath pathTo(long node, InversePermutation inverse, TraceMemoryBudget traceBudget) {
        IntArrayList backwards = new IntArrayList();
        long marker = ParentLink.NO_NODE;
        long at = node;
        while (at != ParentLink.NO_NODE) {
            // Brent's cycle detection, in case a corrupt checkpoint has cyclic parent links.
            MalformedDataException.require(at != marker, "a path that runs in a circle");
            marker = Integer.bitCount(backwards.size()) == 1 ? at : marker;
            traceBudget.charge(3L * Integer.BYTES);
            ParentLink link = shards.parentOf(at);
            backwards.addInt(link.rank());
            at = link.parent();
        }
        int[] ranks = new int[backwards.size()];
        Arrays.setAll(ranks, step -> backwards.getInt(ranks.length - 1 - step));
        LocalTimeGraph localTime = config.newLocalTimeGraph();
        SymbolicPath path =
                localTime == null ? graph.follow(ranks, inverse, traceBudget) : localTime.follow(ranks, traceBudget);
        MalformedDataException.require(path.size() == ranks.length, "a path that the model does not have");
        return path;
    }

    /** The state counts alone, which stay readable after the shards have failed. */
    public SearchStatistics counts() {
        return SearchStatistics.counted(
                BigInteger.valueOf(Math.max(discreteStates, livenessStates)), explored + exploredForLiveness);
    }

    /** Collects the store's garbage first. */
    public List<MemberStatistics> measure() {
        return shards.measure();
    }

    @Override
    public void close() {
        shards.close();
    }
}
