package org.dcdd.checker.search;

import java.util.stream.Stream;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.TransitionSystem;
import org.dcdd.checker.graph.ZoneGraph;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.store.Offers;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.zone.BoundOverflowException;
import org.dcdd.zone.Dbm;

/**
 * The discrete states whose hashes fall to one thread, with their waiting zones and their keys in the store. A round has
 * two halves: each shard expands states and posts the successors to their owners, and then admits what it has got.
 */
final class Shard {
    /** Takes the place of a lookout whose query is answered. */
    private static final Lookout DISMISSED = (discrete, zone) -> Lookout.Interest.PRUNE;

    /** By owner: each successor's packed state, its origin if paths are kept, and its zone. */
    final Batch[] outboxes;

    private final int index;
    private final Sharding sharding;
    private final Recipe recipe;
    private final TransitionSystem system;
    private final Widener subsumption;
    private final Lookout[] lookouts;
    private final Ranking ranking;
    private final ZoneStore store;
    private final StatePacker packer;
    private final StateTable states;
    private final Candidates candidates = new Candidates();
    private final WaitingList waiting = new WaitingList();
    private final Lineage lineage = new Lineage();
    private final Batch sightings = new Batch();
    private final Batch failures = new Batch();
    private final TransitionSystem.Sink sink = this::post;
    private final int[] source;
    private final int[] discrete;
    private final int[] packed;
    private final Dbm zone;
    private long expanding = Origin.NO_NODE;
    private int successorRank;
    private int roundRank = -1;
    private long explored;

    Shard(int index, Sharding sharding, Recipe recipe, ZoneStore store) {
        this.index = index;
        this.sharding = sharding;
        this.recipe = recipe;
        this.store = store;
        system = new ZoneGraph(recipe.semantics(), recipe.abstraction());
        subsumption = new Widener(recipe.abstraction());
        lookouts = recipe.lookouts().get().toArray(Lookout[]::new);
        ranking = new Ranking(recipe.order(), recipe.semantics().network());
        packer = new StatePacker(system.layout());
        states = new StateTable(system.layout());
        outboxes = Stream.generate(Batch::new).limit(sharding.count()).toArray(Batch[]::new);
        source = new int[packer.stateLength()];
        discrete = new int[packer.stateLength()];
        packed = packer.newPacked();
        zone = Dbm.zero(system.dimension());
    }

    void start() {
        if (index == 0) {
            generate();
        }
    }

    /** Expands waiting states of one rank, until it has this many successors or one expansion fails. */
    void expand(int rank, int enough) {
        roundRank = rank;
        for (int made = 0; made < enough && waiting.nextRank() == rank && failures.size() == 0; made += successorRank) {
            states.read(waiting.take(zone), source);
            expanding = Lineage.name(index, waiting.takenNode());
            explored++;
            generate();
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
                || failure instanceof BoundOverflowException)) {
            throw failure;
        }
    }

    private static void record(long node, int[] values, Dbm nodeZone, Batch nodes) {
        nodes.writeLong(node);
        nodes.writeInts(values);
        nodes.writeZone(nodeZone);
    }

    private void post(int[] successor, Dbm successorZone) {
        packer.pack(successor, packed);
        long hash = StatePacker.hash(packed);
        int owner = sharding.ownerOf(hash);
        if (owner == index) {
            consider(states.internPacked(packed, hash), successorZone, expanding, successorRank);
        } else {
            Batch outbox = outboxes[owner];
            outbox.writeInts(packed);
            if (recipe.keepsPaths()) {
                outbox.writeLong(expanding);
                outbox.writeInt(successorRank);
            }
            outbox.writeZone(successorZone);
        }
        successorRank++;
    }

    /** Empties another shard's outbox. */
    void receive(Batch successors) {
        while (successors.hasRemaining()) {
            successors.readInts(packed);
            long parent = recipe.keepsPaths() ? successors.readLong() : Origin.NO_NODE;
            int rank = recipe.keepsPaths() ? successors.readInt() : 0;
            successors.readZone(zone);
            consider(states.internPacked(packed, StatePacker.hash(packed)), zone, parent, rank);
        }
        successors.clear();
    }

    /** The store tests plain inclusion. Simulation is coarser, but needs matrices, which only these zones have. */
    private void consider(int state, Dbm successor, long parent, int rank) {
        int rivals = candidates.listOf(state);
        if (waiting.hasAny(state) || !candidates.isEmpty(rivals)) {
            states.read(state, discrete);
            subsumption.moveTo(discrete);
            if (waiting.covers(state, successor, subsumption)
                    || !candidates.makeRoomFor(rivals, successor, subsumption)) {
                return;
            }
        }
        candidates.add(rivals, successor, parent, rank);
    }

    /** Makes a node of each candidate that the store does not cover. */
    void admit() {
        Offers offers = candidates.offers;
        store.withdrawCovered(offers);
        store.addAll(offers);
        for (int offer = 0; offer < offers.size(); offer++) {
            if (offers.stands(offer)) {
                int node = recipe.keepsPaths() ? lineage.add(candidates.parent(offer), candidates.rank(offer)) : 0;
                admit(node, offers.key(offer), offers.zone(offer));
            }
        }
        candidates.clear();
    }

    private void admit(int node, int state, Dbm nodeZone) {
        states.read(state, discrete);
        Lookout.Interest interest = interestIn(nodeZone);
        if (interest == Lookout.Interest.REPORT) {
            record(Lineage.name(index, node), discrete, nodeZone, sightings);
        }
        if (interest != Lookout.Interest.PRUNE) {
            if (recipe.order() != SearchOrder.SHORTEST && waiting.hasAny(state)) {
                subsumption.moveTo(discrete);
                waiting.dropCoveredBy(state, nodeZone, subsumption);
            }
            waiting.add(
                    state,
                    nodeZone,
                    node,
                    ranking.of(discrete, nodeZone, roundRank),
                    recipe.order() == SearchOrder.DFS);
        }
    }

    /** The greatest of any lookout. */
    private Lookout.Interest interestIn(Dbm nodeZone) {
        Lookout.Interest greatest = Lookout.Interest.PRUNE;
        for (Lookout lookout : lookouts) {
            try {
                Lookout.Interest interest = lookout.look(discrete, nodeZone);
                greatest = interest.compareTo(greatest) > 0 ? interest : greatest;
            } catch (RuntimeException failure) {
                rethrowUnlessRepeatable(failure);
                greatest = Lookout.Interest.REPORT;
            }
        }
        return greatest;
    }

    void rankByProgress() {
        ranking.switchToProgress();
        waiting.rerank((state, waitingZone) -> {
            states.read(state, discrete);
            return ranking.of(discrete, waitingZone, roundRank);
        });
    }

    void dismiss(int lookout) {
        lookouts[lookout] = DISMISSED;
    }

    void addTo(Report report) {
        report.discreteStates += states.size();
        report.exploredStates += explored;
        report.nextRank = Math.min(report.nextRank, waiting.nextRank());
        report.sightings.writeAll(sightings);
        report.failures.writeAll(failures);
        sightings.clear();
    }

    Origin originOf(long node) {
        return lineage.of(node);
    }

    long tableBytes() {
        return states.bytes();
    }

    /** All that grows with the search, outside the store. */
    long bytes() {
        return states.bytes() + waiting.bytes() + lineage.bytes();
    }
}
