package org.dcdd.checker.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.checker.graph.Step;
import org.dcdd.checker.graph.TransitionSystem;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.diagram.store.Offers;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * Explores every reachable state that no other covers. The invariant is that each valuation in the store is simulated
 * by one in a zone that has been expanded or is waiting.
 *
 * <p>It works in rounds. A round expands states of one rank until it has as many successors as the store likes to be
 * given at once: those of a single state when embedded, and many where each call is a trip between members.
 *
 * <p>The states that it keeps are its <em>nodes</em>, numbered from 0. The same search always finds the same nodes.
 */
public final class ForwardSearch implements AutoCloseable {
    /** The parent of the initial nodes. */
    public static final int NO_NODE = -1;

    private static final int MAX_ROUND_BYTES = 4 << 20;

    /** What an observer wants after it has seen a node. */
    public enum Wish {
        EXPAND,
        /** Nothing that this node leads to matters. */
        SKIP,
        STOP
    }

    /** Sees each node once, as it is found. */
    @FunctionalInterface
    public interface Observer {
        Wish inspect(int[] discrete, Dbm zone, int node);
    }

    private final TransitionSystem system;
    private final Widener subsumption;
    private final Progress progress;
    private final SearchOrder order;
    private final ZoneStore store;
    private final StateTable states;
    private final WaitingList waiting = new WaitingList();

    /** For each node, its parent and its rank among that one's successors. */
    private final @Nullable IntArena lineage;

    private final Offers offers = new Offers();
    private final IntArrayList originOfOffer = new IntArrayList();
    private final TransitionSystem.Sink sink = this::offer;
    private final int[] discrete;
    private final Dbm zone;
    private int expanding = NO_NODE;
    private int successorRank;
    private int nodes;
    private long explored;
    private boolean byProgress;

    /** The search takes over the store, and closes it. */
    public ForwardSearch(
            TransitionSystem system,
            Widener subsumption,
            Progress progress,
            SearchOrder order,
            ZoneStore store,
            boolean keepsPaths) {
        this.system = system;
        this.subsumption = subsumption;
        this.progress = progress;
        this.order = order;
        this.store = store;
        this.states = new StateTable(system.layout());
        this.lineage = keepsPaths ? new IntArena() : null;
        this.discrete = new int[system.layout().size()];
        this.zone = Dbm.zero(system.dimension());
    }

    /**
     * Runs until nothing waits or the observer says stop.
     *
     * @throws ModelFault if the model fails in the node that {@link #expanding} then gives
     */
    public void run(Observer observer) {
        int roundSize = Math.max(
                1,
                Math.min(
                        store.preferredBatchSize(),
                        MAX_ROUND_BYTES / Integer.BYTES / zone.dimension() / zone.dimension()));
        system.initial(sink);
        while (admitOffers(observer)) {
            if (order == SearchOrder.AUTO && !byProgress && explored > 2L * states.size()) {
                byProgress = true;
                waiting.rerank(this::rankOfState);
            }
            int rank = waiting.nextRank();
            if (rank < 0) {
                return;
            }
            do {
                expandNext();
            } while (offers.size() < roundSize && waiting.nextRank() == rank);
        }
    }

    private void expandNext() {
        states.read(waiting.take(zone), discrete);
        expanding = waiting.takenNode();
        successorRank = 0;
        explored++;
        system.successors(discrete, zone, sink);
    }

    private void offer(int[] successor, Dbm successorZone) {
        int state = states.intern(successor);
        if (!isCoveredByWaiting(state, successor, successorZone, 0)) {
            offers.offer(state, successorZone);
            originOfOffer.addInt(expanding);
            originOfOffer.addInt(successorRank);
        }
        successorRank++;
    }

    /** The store tests plain inclusion. Simulation is coarser, but needs matrices, which only waiting zones have. */
    private boolean isCoveredByWaiting(int state, int[] values, Dbm candidate, int firstNode) {
        if (!waiting.hasAny(state)) {
            return false;
        }
        subsumption.moveTo(values);
        return waiting.covers(state, candidate, subsumption, firstNode);
    }

    /** Tells whether to go on. */
    private boolean admitOffers(Observer observer) {
        store.addAll(offers);
        int firstOfRound = nodes;
        for (int index = 0; index < offers.size(); index++) {
            if (offers.wasAdded(index) && !admit(index, firstOfRound, observer)) {
                return false;
            }
        }
        offers.clear();
        originOfOffer.clear();
        return true;
    }

    private boolean admit(int index, int firstOfRound, Observer observer) {
        int state = offers.key(index);
        Dbm candidate = offers.zone(index);
        states.read(state, discrete);
        // An earlier offer of this round may cover it by now.
        if (isCoveredByWaiting(state, discrete, candidate, firstOfRound)) {
            return true;
        }
        int node = newNode(index);
        Wish wish = observer.inspect(discrete, candidate, node);
        if (wish == Wish.EXPAND) {
            if (order != SearchOrder.SHORTEST) {
                waiting.dropCoveredBy(state, candidate, subsumption);
            }
            waiting.add(state, candidate, node, rank(discrete, candidate), order == SearchOrder.DFS);
        }
        return wish != Wish.STOP;
    }

    private int newNode(int offer) {
        if (nodes == Integer.MAX_VALUE) {
            throw new CapacityException(
                    "there are more than " + nodes + " symbolic states, the most that one search numbers");
        }
        if (lineage != null) {
            long at = lineage.allocate(2);
            lineage.set(at, originOfOffer.getInt(2 * offer));
            lineage.set(at + 1, originOfOffer.getInt(2 * offer + 1));
        }
        return nodes++;
    }

    private int rankOfState(int state, Dbm waitingZone) {
        states.read(state, discrete);
        return rank(discrete, waitingZone);
    }

    private int rank(int[] values, Dbm candidate) {
        if (order != SearchOrder.AUTO || candidate.isUnconstrained()) {
            return 0;
        }
        return byProgress ? 1 + progress.of(values) : 1;
    }

    /** The node that was last taken for expansion. */
    public int expanding() {
        return expanding;
    }

    public boolean keepsPaths() {
        return lineage != null;
    }

    /** The path from an initial state to a node. Only a search that keeps paths has one. */
    public List<Step> pathTo(int node) {
        IntArena links = requireNonNull(lineage);
        List<Integer> ranks = new ArrayList<>();
        for (int at = node; at != NO_NODE; at = links.get(2L * at)) {
            ranks.add(links.get(2L * at + 1));
        }
        Collections.reverse(ranks);
        return Step.follow(system, system::initial, ranks);
    }

    /** The counts alone, which stay readable after the store has failed. */
    public Effort counts() {
        return Effort.counted(states.size(), explored);
    }

    /** Collects the store's garbage first. */
    public Effort effort() {
        return new Effort(states.size(), explored, states.bytes(), store.collect());
    }

    @Override
    public void close() {
        store.close();
    }
}
