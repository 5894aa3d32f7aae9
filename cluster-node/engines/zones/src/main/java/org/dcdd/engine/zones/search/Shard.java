package org.dcdd.engine.zones.search;

import java.util.function.Supplier;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.InsertBatch;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.model.EvaluationException;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.zone.BoundOverflowException;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZonePacker;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of a forward search: the discrete states that hash to it, with their waiting zones and their keys
 * in the store. A round has two phases. Each shard first expands states and sends the successors to their owners, and
 * then admits the successors that it has received. A successor is sent as its packed state, its parent link if paths
 * are kept, its zone, and any local zone.
 */
final class Shard implements ShardExchange.Receiver {
    private static final int PARENT_LINK_WORDS = 3;

    /** The limit on the successors of a round for which {@link SearchRanking#isProbe} holds, in words. */
    private static final int PROBE_WORDS = 1 << 13;

    /** Replaces the filter of a query that has been answered. */
    private static final StateFilter DISMISSED = (discrete, zone) -> StateFilter.Decision.PRUNE;

    final ShardPlace place;
    private final ShardBuffers buffers;
    private final ShardConfig config;
    private final RoundLimit limit;
    private final Expander expander;
    private final TakenEdges taken;

    private final StateFilter[] filters;

    /** For each filter, the shard that takes the nodes that it reports, or null if the driver does. */
    private final @Nullable LivenessShard[] takersOfStarts;

    final SearchRanking ranking;
    final ZoneStore store;
    final StatePacker packer;
    final StateTable states;
    private final ZonePool pool;
    final CandidateZone candidate;
    private final Supplier<Dbm> candidateZone;
    private final CandidateBuffer candidates;
    final WaitingList waiting;
    final ParentTable parents;
    private final WordBuffer reportedNodes = new WordBuffer();
    private final WordBuffer failures = new WordBuffer();
    private final TransitionSystem.Sink sink = this::stage;
    private final int[] source;

    private final int[] packed;
    private final Dbm zone;
    private long expanding = ParentLink.NO_NODE;

    private long explored;

    Shard(ShardPlace place, ShardConfig config, ZoneStore store, MemoryBudget budget) {
        this.place = place;
        this.config = config;
        this.store = store;
        expander = new Expander(config);
        int dimension = config.abstraction().dimension();

        taken = new TakenEdges(config.semantics().compiled());
        filters = config.filters().get().toArray(StateFilter[]::new);
        takersOfStarts = new LivenessShard[filters.length];
        ranking = new SearchRanking(config.order(), config.semantics().network());
        packer = new StatePacker(config.semantics().layout());
        states = new StateTable(config.semantics().layout());
        buffers = new ShardBuffers(place.index(), place.shardCount());
        limit = new RoundLimit(budget, dimension);
        source = new int[packer.stateLength()];
        pool = store.batch().pool();
        candidate = new CandidateZone(states, pool, config.abstraction());
        candidateZone = candidate::matrix;
        candidates = new CandidateBuffer(store.batch(), dimension, expander.localZones);
        waiting = new WaitingList(pool, dimension, config.keepsPaths(), expander.localZones);
        parents = new ParentTable(place.index(), place.shardCount());
        packed = packer.newPacked();
        zone = Dbm.zero(dimension);
    }

    void start() {
        if (place.index() == 0) {
            generate();
            buffers.flush();
        }
    }

    /** Expands waiting states of one rank, until their successors fill {@code maxWords}, one fails, or time is up. */
    void expand(int leastRank, int maxWords) {
        int wordLimit = ranking.isProbe(leastRank) ? Math.min(maxWords, PROBE_WORDS) : maxWords;
        int rank = leastRank;
        if (ranking.beginsLevel(rank)) {
            rank = SearchRanking.THIS_LEVEL;
            waiting.promote(SearchRanking.NEXT_LEVEL, rank);
        }
        limit.beginRound(wordLimit);
        while (!limit.isReached() && waiting.nextRank() == rank && failures.size() == 0) {
            int entry = waiting.next();
            states.read(waiting.entries.stateOf(entry), source);
            pool.read(waiting.entries.zoneOf(entry), zone);
            expander.loadLocalZone(waiting.entries.localZoneOf(entry));
            expanding = waiting.nodeOf(entry);
            waiting.discardNext();
            explored++;
            generate();
            limit.countExpansion();
        }
        buffers.flush();
    }

    private void generate() {

        try {
            if (expanding == ParentLink.NO_NODE) {
                expander.initial(sink);
            } else {
                expander.successors(source, zone, sink);
            }
        } catch (RuntimeException failure) {
            rethrowUnlessReproducible(failure);
            record(expanding, source, zone, failures);
        }
    }

    /** Model errors are not serialised. The driver reproduces them from the reported node. */
    static void rethrowUnlessReproducible(RuntimeException failure) {
        if (!(failure instanceof EvaluationException || failure instanceof BoundOverflowException)) {
            throw failure;
        }
    }

    private void record(long node, int[] values, Dbm nodeZone, WordBuffer nodes) {
        nodes.writeLong(node);
        packer.pack(values, packed);
        nodes.writeInts(packed);
        pool.send(nodeZone, nodes);
    }

    private void stage(int[] successor, Dbm successorZone) {
        taken.record(expander.edges());
        packer.pack(successor, packed);
        WordBuffer outbox = buffers.to(place.ownerOf(packed));
        int before = outbox.size();
        outbox.writeInts(packed);
        if (config.keepsPaths()) {
            outbox.writeLong(expanding);
            outbox.writeInt(expander.nextRank());
        }
        pool.send(successorZone, outbox);
        expander.sendLocalZone(outbox);
        limit.countWords(outbox.size() - before);
    }

    @Override
    public ShardBuffers buffers() {
        return buffers;
    }

    /** Makes a candidate of each successor in the inbox, unless a zone here is known to subsume it. */
    @Override
    public void processInbox() {
        WordBuffer inbox = buffers.inbox;
        prefetchStates(inbox);
        while (inbox.hasRemaining()) {
            inbox.readInts(packed);
            long parent = config.keepsPaths() ? inbox.readLong() : ParentLink.NO_NODE;
            int rank = config.keepsPaths() ? inbox.readInt() : 0;
            if (isNew(states.internPacked(packed, StatePacker.hash(packed)), pool.receive(inbox))) {
                candidate.setLocalZone(expander.receiveLocalZone(inbox));
                candidates.addUnlessCovered(candidate, parent, rank);
            } else {
                expander.skipLocalZone(inbox);
            }
        }
        inbox.clear();
    }

    /** Each look-up in a large table misses the processor's cache. In one tight loop, the misses overlap. */
    private void prefetchStates(WordBuffer successors) {
        while (successors.hasRemaining()) {
            successors.readInts(packed);
            states.expect(StatePacker.hash(packed));
            successors.skip(config.keepsPaths() ? PARENT_LINK_WORDS : 0);
            successors.skip(ZonePacker.length(successors.peekInt()));
            expander.skipLocalZone(successors);
        }
        successors.rewind();
        states.fetchExpected();
    }

    /** Whether no zone here is known to subsume a successor. If so, that successor is the candidate. */
    private boolean isNew(int state, int successor) {
        if (store.isKnownToCover(state, successor)) {
            return false;
        }
        candidate.set(state, successor);
        SubsumptionIndex.Cover cover = waiting.entries.cover(candidate);
        if (cover == SubsumptionIndex.Cover.INCLUDED) {
            // Every waiting zone is in the store.
            store.noteCovered(state, successor);
        }
        return cover == SubsumptionIndex.Cover.NONE;
    }

    /** Makes a node of each candidate that the store does not cover. */
    @Override
    public void admit() {
        InsertBatch offers = candidates.fillBatch();
        store.discardCovered();
        store.addAll();
        for (int offer = 0; offer < offers.size(); offer++) {
            if (offers.isActive(offer)) {
                candidate.set(offers.key(offer), offers.zoneNumber(offer));
                candidate.setLocalZone(candidates.localZone(offer));
                admit(config.keepsPaths() ? parents.add(candidates.parent(offer), candidates.rank(offer)) : 0);
            }
        }
        candidates.clear();
    }

    private void admit(long node) {
        int[] discrete = candidate.discrete();
        StateFilter.Decision decision = applyFilters(node, discrete);
        if (decision == StateFilter.Decision.REPORT) {
            record(node, discrete, candidate.matrix(), reportedNodes);
        }
        if (decision != StateFilter.Decision.PRUNE) {
            if (config.order() != SearchOrder.SHORTEST) {
                waiting.entries.dropCoveredBy(candidate);
            }
            waiting.add(candidate, node, ranking.of(candidate), config.order() == SearchOrder.DFS);
        }
    }

    /**
     * The strongest decision of any filter. A filter that fails reports the node, so that the driver sees the error.
     */
    private StateFilter.Decision applyFilters(long node, int[] discrete) {
        StateFilter.Decision strongest = StateFilter.Decision.PRUNE;
        for (int filter = 0; filter < filters.length; filter++) {
            try {
                StateFilter.Decision decision = filters[filter].look(discrete, candidateZone);
                LivenessShard taker = takersOfStarts[filter];
                if (decision == StateFilter.Decision.REPORT && taker != null) {
                    taker.addStart(node, discrete, candidate.matrix());
                    decision = StateFilter.Decision.PASS;
                }
                strongest = decision.compareTo(strongest) > 0 ? decision : strongest;
            } catch (RuntimeException failure) {
                rethrowUnlessReproducible(failure);
                strongest = StateFilter.Decision.REPORT;
            }
        }
        return strongest;
    }

    /** Switches to {@link TopologicalRank}, which suits a search that finds many zones at each state. */
    void rankByProgress(long expandedZoneBytes) {
        ranking.switchToProgress();
        waiting.keepExpandedZones(expandedZoneBytes);
        waiting.rerank((state, waitingZone) -> {
            candidate.set(state, waitingZone);
            return ranking.of(candidate);
        });
    }

    void passStartsTo(int filter, LivenessShard taker) {
        takersOfStarts[filter] = taker;
    }

    void dismiss(int filter) {
        takersOfStarts[filter] = null;
        filters[filter] = DISMISSED;
    }

    void addTo(RoundResult result) {
        result.discreteStates += states.size();
        result.exploredStates += explored;
        result.prunedActions += expander.prunedActions();
        result.waitingStates += waiting.size();
        taken.addTo(result);
        result.nextRank = Math.min(result.nextRank, waiting.nextRank());
        result.reportedNodes.writeAll(reportedNodes);
        result.failures.writeAll(failures);
        reportedNodes.clear();
    }

    long tableBytes() {
        return states.bytes();
    }

    /** The memory outside the store that the search needs only while it runs. It never shrinks. */
    long workingBytes() {
        return candidates.bytes() + waiting.bytes() + parents.bytes() + expander.bytes();
    }
}
