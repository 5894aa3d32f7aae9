package org.dcdd.checker.search;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.SearchGraph;
import org.dcdd.checker.graph.TransitionSystem;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.store.Offers;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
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

    /** The room for the successors of a round that {@link Ranking#probes}. */
    private static final int PROBE_WORDS = 1 << 13;

    /** Takes the place of a lookout whose query is answered. */
    private static final Lookout DISMISSED = (discrete, zone) -> Lookout.Interest.PRUNE;

    /** By owner: each successor's packed state, its origin if paths are kept, and its zone. */
    final Batch[] outboxes;

    /** Where they are gathered first. Memory that another core has read is slow to write, unless in one sweep. */
    private final Batch[] posted;

    private final Batch arrivals = new Batch();

    final int index;
    final Sharding sharding;
    private final Recipe recipe;
    private final Allowance allowance;
    private final long mostPostedWords;
    private final SearchGraph system;
    private final TakenMoves taken;

    private final Lookout[] lookouts;
    final Ranking ranking;
    final ZoneStore store;
    final StatePacker packer;
    final StateTable states;
    private final ZonePool pool;
    final Contender contender;
    private final Supplier<Dbm> contenderZone;
    private final Candidates candidates;
    final WaitingList waiting;
    final Lineage lineage;
    private final Batch sightings = new Batch();
    private final Batch failures = new Batch();
    private final TransitionSystem.Sink sink = this::post;
    private final int[] source;

    private final int[] packed;
    private final Dbm zone;
    private long expanding = Origin.NO_NODE;
    private int successorRank;
    private int postedWords;

    private long explored;

    Shard(int index, Sharding sharding, Recipe recipe, ZoneStore store, Allowance allowance) {
        this.allowance = allowance;
        this.mostPostedWords = allowance.mostSuccessorWords();
        this.index = index;
        this.sharding = sharding;
        this.recipe = recipe;
        this.store = store;
        system = recipe.newGraph();

        taken = new TakenMoves(recipe.semantics().program());
        lookouts = recipe.lookouts().get().toArray(Lookout[]::new);
        ranking = new Ranking(recipe.order(), recipe.semantics().network());
        packer = new StatePacker(system.layout());
        states = new StateTable(system.layout());
        outboxes = Stream.generate(Batch::new).limit(sharding.count()).toArray(Batch[]::new);
        posted = Stream.generate(Batch::new).limit(sharding.count()).toArray(Batch[]::new);
        source = new int[packer.stateLength()];
        pool = store.offers().pool();
        contender = new Contender(states, pool, recipe.abstraction());
        contenderZone = contender::matrix;
        candidates = new Candidates(store.offers(), system.dimension());
        waiting = new WaitingList(pool, system.dimension(), recipe.keepsPaths());
        lineage = new Lineage(index, sharding.count());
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
            rank = Ranking.THIS_LEVEL;
            waiting.promote(Ranking.NEXT_LEVEL, rank);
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
            if (expanding == Origin.NO_NODE) {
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
                || failure instanceof NoVerdict
                || failure instanceof CeilingExceeded
                || failure instanceof MetaValueNeeded
                || failure instanceof IntegerOverflow
                || failure instanceof BoundOverflowException)) {
            throw failure;
        }
    }

    private void record(long node, int[] values, Dbm nodeZone, Batch nodes) {
        nodes.writeLong(node);
        packer.pack(values, packed);
        nodes.writeInts(packed);
        pool.send(nodeZone, nodes);
    }

    private void post(int[] successor, Dbm successorZone) {
        taken.note(system.moves());
        packer.pack(successor, packed);
        long hash = StatePacker.hash(packed);
        Batch outbox = posted[sharding.ownerOf(hash)];
        postedWords -= outbox.size();
        outbox.writeInts(packed);
        if (recipe.keepsPaths()) {
            outbox.writeLong(expanding);
            outbox.writeInt(successorRank);
        }
        pool.send(successorZone, outbox);
        postedWords += outbox.size();
        successorRank++;
        if (postedWords > mostPostedWords) {
            throw new ChainFailure(allowance.shortage());
        }
    }

    /** Empties a shard's outbox. */
    void receive(Batch successors) {
        arrivals.writeAll(successors);
        successors.clear();
    }

    /** Makes a candidate of each successor that has arrived, unless a zone here is known to cover it. */
    void considerArrivals() {
        foresee(arrivals);
        while (arrivals.hasRemaining()) {
            arrivals.readInts(packed);
            long parent = recipe.keepsPaths() ? arrivals.readLong() : Origin.NO_NODE;
            int rank = recipe.keepsPaths() ? arrivals.readInt() : 0;
            consider(states.internPacked(packed, StatePacker.hash(packed)), pool.receive(arrivals), parent, rank);
        }
        arrivals.clear();
    }

    /** Each look-up in a large table misses the processor's cache. Made in one tight loop, the misses overlap. */
    private void foresee(Batch successors) {
        while (successors.hasRemaining()) {
            successors.readInts(packed);
            states.expect(StatePacker.hash(packed));
            successors.skip(recipe.keepsPaths() ? ORIGIN_WORDS : 0);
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
        Rivals.Cover cover = waiting.entries.cover(contender);
        if (cover == Rivals.Cover.NONE) {
            candidates.addUnlessCovered(contender, parent, rank);
        } else if (cover == Rivals.Cover.INCLUDED) {
            // Every waiting zone is in the store.
            store.noteCovered(state, successor);
        }
    }

    /** Makes a node of each candidate that the store does not cover. */
    void admit() {

        Offers offers = candidates.offer();
        store.withdrawCovered();
        store.addAll();
        for (int offer = 0; offer < offers.size(); offer++) {
            if (offers.stands(offer)) {
                contender.become(offers.key(offer), offers.zoneNumber(offer));
                admit(recipe.keepsPaths() ? lineage.add(candidates.parent(offer), candidates.rank(offer)) : 0);
            }
        }
        candidates.clear();
    }

    private void admit(long node) {
        int[] discrete = contender.discrete();
        Lookout.Interest interest = interestIn(discrete);
        if (interest == Lookout.Interest.REPORT) {
            record(node, discrete, contender.matrix(), sightings);
        }
        if (interest != Lookout.Interest.PRUNE) {
            if (recipe.order() != SearchOrder.SHORTEST) {
                waiting.entries.dropCoveredBy(contender);
            }
            waiting.add(contender, node, ranking.of(contender), recipe.order() == SearchOrder.DFS);
        }
    }

    /** The greatest of any lookout. */
    private Lookout.Interest interestIn(int[] discrete) {
        Lookout.Interest greatest = Lookout.Interest.PRUNE;
        for (Lookout lookout : lookouts) {
            try {
                Lookout.Interest interest = lookout.look(discrete, contenderZone);
                greatest = interest.compareTo(greatest) > 0 ? interest : greatest;
            } catch (RuntimeException failure) {
                rethrowUnlessRepeatable(failure);
                greatest = Lookout.Interest.REPORT;
            }
        }
        return greatest;
    }

    /** For a search that finds many zones at each state. */
    void rankByProgress(long veteranBytes) {
        ranking.switchToProgress();
        waiting.keepVeterans(veteranBytes);
        waiting.rerank((state, waitingZone) -> {
            contender.become(state, waitingZone);
            return ranking.of(contender);
        });
    }

    void dismiss(int lookout) {
        lookouts[lookout] = DISMISSED;
    }

    void addTo(Report report) {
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
