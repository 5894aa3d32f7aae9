package org.dcdd.engine.zones.search;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.InsertBatch;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.semantics.symbolic.ClockBoundExceeded;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.SearchGraph;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.zone.BoundOverflowException;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZonePacker;

/**
 * The discrete states whose hashes fall to one thread, with their waiting zones and their keys in the store. A round has
 * two halves: each shard expands states and posts the successors to their owners, and then admits what it has got.
 */
final class Shard {
    private static final int ORIGIN_WORDS = 3;

    /** A search can be stopped or saved only between rounds, so they must end even where expansions are slow. */
    private static final long LONGEST_ROUND_NANOS = 250_000_000;

    private static final int EXPANSIONS_PER_GLANCE = 16;

    /** The room for the successors of a round that {@link SearchRanking#probes}. */
    private static final int PROBE_WORDS = 1 << 13;

    /** Takes the place of a lookout whose query is answered. */
    private static final StateFilter DISMISSED = (discrete, zone) -> StateFilter.Decision.PRUNE;

    /** By owner: each successor's packed state, its origin if paths are kept, and its zone. */
    final WordBuffer[] outboxes;

    /** Where they are gathered first. Memory that another core has read is slow to write, unless in one sweep. */
    private final WordBuffer[] posted;

    private final WordBuffer arrivals = new WordBuffer();

    final int index;
    final Sharding sharding;
    private final ShardConfig config;
    private final MemoryBudget budget;
    private final long mostPostedWords;
    private final SearchGraph system;
    private final TakenEdges taken;

    private final StateFilter[] filters;
    final SearchRanking ranking;
    final ZoneStore store;
    final StatePacker packer;
    final StateTable states;
    private final ZonePool pool;
    final CandidateZone contender;
    private final Supplier<Dbm> contenderZone;
    private final CandidateBuffer candidates;
    final WaitingList waiting;
    final ParentTable lineage;
    private final WordBuffer sightings = new WordBuffer();
    private final WordBuffer failures = new WordBuffer();
    private final TransitionSystem.Sink sink = this::post;
    private final int[] source;

    private final int[] packed;
    private final Dbm zone;
    private long expanding = ParentLink.NO_NODE;
    private int successorRank;
    private int postedWords;

    private long explored;

    Shard(int index, Sharding sharding, ShardConfig config, ZoneStore store, MemoryBudget budget) {
        this.budget = budget;
        this.mostPostedWords = budget.mostSuccessorWords();
        this.index = index;
        this.sharding = sharding;
        this.config = config;
        this.store = store;
        system = config.newGraph();

        taken = new TakenEdges(config.semantics().compiled());
        filters = config.filters().get().toArray(StateFilter[]::new);
        ranking = new SearchRanking(config.order(), config.semantics().network());
        packer = new StatePacker(system.layout());
        states = new StateTable(system.layout());
        outboxes = Stream.generate(WordBuffer::new).limit(sharding.count()).toArray(WordBuffer[]::new);
        posted = Stream.generate(WordBuffer::new).limit(sharding.count()).toArray(WordBuffer[]::new);
        source = new int[packer.stateLength()];
        pool = store.batch().pool();
        contender = new CandidateZone(states, pool, config.abstraction());
        contenderZone = contender::matrix;
        candidates = new CandidateBuffer(store.batch(), system.dimension());
        waiting = new WaitingList(pool, system.dimension(), config.keepsPaths());
        lineage = new ParentTable(index, sharding.count());
        packed = packer.newPacked();
        zone = Dbm.zero(system.dimension());
    }

    void start() {
        if (index == 0) {
            generate();
            handOver();
        }
    }

    /** Expands waiting states of one rank, until their successors fill this many words, one fails, or time is up. */
    void expand(int leastRank, int room) {
        int enough = ranking.probes(leastRank) ? Math.min(room, PROBE_WORDS) : room;
        int rank = leastRank;
        if (ranking.beginsLevel(rank)) {
            rank = SearchRanking.THIS_LEVEL;
            waiting.promote(SearchRanking.NEXT_LEVEL, rank);
        }
        postedWords = 0;
        long start = System.nanoTime();
        while (postedWords < enough && waiting.nextRank() == rank && failures.size() == 0) {
            int entry = waiting.next();
            states.read(waiting.entries.stateOf(entry), source);
            pool.read(waiting.entries.zoneOf(entry), zone);
            expanding = waiting.nodeOf(entry);
            waiting.discardNext();
            explored++;
            postedWords++;
            generate();
            if (explored % EXPANSIONS_PER_GLANCE == 0 && System.nanoTime() - start > LONGEST_ROUND_NANOS) {
                break;
            }
        }
        handOver();
    }

    private void handOver() {
        for (int owner = 0; owner < posted.length; owner++) {
            (owner == index ? arrivals : outboxes[owner]).writeAll(posted[owner]);
            posted[owner].clear();
        }
    }

    private void generate() {
        successorRank = 0;
        try {
            if (expanding == ParentLink.NO_NODE) {
                system.initial(sink);
            } else {
                system.successors(source, zone, sink);
            }
        } catch (RuntimeException failure) {
            rethrowUnlessRepeatable(failure);
            record(expanding, source, zone, failures);
        }
    }

    /** What the model itself causes need not travel: whoever hears of the node will meet it again. */
    private static void rethrowUnlessRepeatable(RuntimeException failure) {
        if (!(failure instanceof ModelFault
                || failure instanceof NoVerdictException
                || failure instanceof ClockBoundExceeded
                || failure instanceof MetaValueNeeded
                || failure instanceof IntegerOverflow
                || failure instanceof BoundOverflowException)) {
            throw failure;
        }
    }

    private void record(long node, int[] values, Dbm nodeZone, WordBuffer nodes) {
        nodes.writeLong(node);
        packer.pack(values, packed);
        nodes.writeInts(packed);
        pool.send(nodeZone, nodes);
    }

    private void post(int[] successor, Dbm successorZone) {
        taken.note(system.edges());
        packer.pack(successor, packed);
        long hash = StatePacker.hash(packed);
        WordBuffer outbox = posted[sharding.ownerOf(hash)];
        postedWords -= outbox.size();
        outbox.writeInts(packed);
        if (config.keepsPaths()) {
            outbox.writeLong(expanding);
            outbox.writeInt(successorRank);
        }
        pool.send(successorZone, outbox);
        postedWords += outbox.size();
        successorRank++;
        if (postedWords > mostPostedWords) {
            throw new ChainFailure(budget.shortage());
        }
    }

    /** Empties a shard's outbox. */
    void receive(WordBuffer successors) {
        arrivals.writeAll(successors);
        successors.clear();
    }

    /** Makes a candidate of each successor that has arrived, unless a zone here is known to cover it. */
    void considerArrivals() {
        foresee(arrivals);
        while (arrivals.hasRemaining()) {
            arrivals.readInts(packed);
            long parent = config.keepsPaths() ? arrivals.readLong() : ParentLink.NO_NODE;
            int rank = config.keepsPaths() ? arrivals.readInt() : 0;
            consider(states.internPacked(packed, StatePacker.hash(packed)), pool.receive(arrivals), parent, rank);
        }
        arrivals.clear();
    }

    /** Each look-up in a large table misses the processor's cache. Made in one tight loop, the misses overlap. */
    private void foresee(WordBuffer successors) {
        while (successors.hasRemaining()) {
            successors.readInts(packed);
            states.expect(StatePacker.hash(packed));
            successors.skip(config.keepsPaths() ? ORIGIN_WORDS : 0);
            successors.skip(ZonePacker.length(successors.peekInt()));
        }
        successors.rewind();
        states.fetchExpected();
    }

    private void consider(int state, int successor, long parent, int rank) {
        if (store.isKnownToCover(state, successor)) {
            return;
        }
        contender.become(state, successor);
        SubsumptionIndex.Cover cover = waiting.entries.cover(contender);
        if (cover == SubsumptionIndex.Cover.NONE) {
            candidates.addUnlessCovered(contender, parent, rank);
        } else if (cover == SubsumptionIndex.Cover.INCLUDED) {
            // Every waiting zone is in the store.
            store.noteCovered(state, successor);
        }
    }

    /** Makes a node of each candidate that the store does not cover. */
    void admit() {

        InsertBatch offers = candidates.offer();
        store.discardCovered();
        store.addAll();
        for (int offer = 0; offer < offers.size(); offer++) {
            if (offers.isActive(offer)) {
                contender.become(offers.key(offer), offers.zoneNumber(offer));
                admit(config.keepsPaths() ? lineage.add(candidates.parent(offer), candidates.rank(offer)) : 0);
            }
        }
        candidates.clear();
    }

    private void admit(long node) {
        int[] discrete = contender.discrete();
        StateFilter.Decision interest = interestIn(discrete);
        if (interest == StateFilter.Decision.REPORT) {
            record(node, discrete, contender.matrix(), sightings);
        }
        if (interest != StateFilter.Decision.PRUNE) {
            if (config.order() != SearchOrder.SHORTEST) {
                waiting.entries.dropCoveredBy(contender);
            }
            waiting.add(contender, node, ranking.of(contender), config.order() == SearchOrder.DFS);
        }
    }

    /** The greatest of any lookout. */
    private StateFilter.Decision interestIn(int[] discrete) {
        StateFilter.Decision greatest = StateFilter.Decision.PRUNE;
        for (StateFilter filter : filters) {
            try {
                StateFilter.Decision interest = filter.look(discrete, contenderZone);
                greatest = interest.compareTo(greatest) > 0 ? interest : greatest;
            } catch (RuntimeException failure) {
                rethrowUnlessRepeatable(failure);
                greatest = StateFilter.Decision.REPORT;
            }
        }
        return greatest;
    }

    /** For a search that finds many zones at each state. */
    void rankByProgress(long expandedZoneBytes) {
        ranking.switchToProgress();
        waiting.keepExpandedZones(expandedZoneBytes);
        waiting.rerank((state, waitingZone) -> {
            contender.become(state, waitingZone);
            return ranking.of(contender);
        });
    }

    void dismiss(int filter) {
        filters[filter] = DISMISSED;
    }

    void addTo(RoundResult report) {
        report.discreteStates += states.size();
        report.exploredStates += explored;
        report.waitingStates += waiting.size();
        taken.addTo(report);
        report.nextRank = Math.min(report.nextRank, waiting.nextRank());
        report.sightings.writeAll(sightings);
        report.failures.writeAll(failures);
        sightings.clear();
    }

    long tableBytes() {
        return states.bytes();
    }

    /** What the search needs only while it runs, outside the store. It never shrinks. */
    long workingBytes() {
        return candidates.bytes() + waiting.bytes() + lineage.bytes();
    }
}
