package org.dcdd.checker.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.Step;
import org.dcdd.checker.graph.TransitionSystem;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Dbm;

/**
 * Conducts the exploration of every reachable state that no other covers. The invariant is that each valuation in the
 * store is simulated by one in a zone that has been expanded or is waiting.
 *
 * <p>The crew works in rounds, each of which expands waiting states of the least rank. Between rounds nothing is under
 * way, so the search has ended exactly when no shard has a waiting state. The states that it keeps are its
 * <em>nodes</em>. The same crew always finds the same nodes.
 */
public final class ForwardSearch implements AutoCloseable {
    /** Sees the nodes that the lookouts pick out. */
    @FunctionalInterface
    public interface Observer {
        /** Tells whether to go on. */
        boolean inspect(int[] discrete, Dbm zone, long node);
    }

    private final TransitionSystem system;
    private final Crew crew;
    private final Pulse pulse;
    private final IntArrayList dismissed = new IntArrayList();
    private final int[] discrete;
    private final Dbm zone;
    private boolean mayRerank;
    private long failed = Origin.NO_NODE;
    private long discreteStates;
    private long explored;

    /** The search takes over the crew, and closes it. */
    public ForwardSearch(TransitionSystem system, SearchOrder order, Crew crew, Pulse pulse) {
        this.system = system;
        this.crew = crew;
        this.pulse = pulse;
        this.mayRerank = order == SearchOrder.AUTO;
        this.discrete = new int[system.layout().size()];
        this.zone = Dbm.zero(system.dimension());
    }

    /**
     * Runs until nothing waits or the observer says stop.
     *
     * @throws ModelFault if the model fails in the node that {@link #failed} then gives
     */
    public void run(Observer observer) {
        Report report = crew.carryOut(Crew.Order.START, 0);
        while (takeIn(report, observer) && report.nextRank != Report.NOTHING_WAITS) {
            pulse.beat(discreteStates, explored);
            if (!dismissed.isEmpty()) {
                report = crew.carryOut(Crew.Order.DISMISS, dismissed.popInt());
            } else if (mayRerank && explored > 2 * discreteStates) {
                mayRerank = false;
                report = crew.carryOut(Crew.Order.RERANK, 0);
            } else {
                int rank = report.nextRank;
                if (report.wantsTidying) {
                    crew.carryOut(Crew.Order.TIDY, 0);
                }
                report = crew.carryOut(Crew.Order.EXPAND, rank);
            }
        }
    }

    private boolean takeIn(Report report, Observer observer) {
        discreteStates = report.discreteStates;
        explored = report.exploredStates;
        if (report.failures.hasRemaining()) {
            failed = readNode(report.failures);
            repeatFailure();
        }
        while (report.sightings.hasRemaining()) {
            long node = readNode(report.sightings);
            if (!observer.inspect(discrete, zone, node)) {
                return false;
            }
        }
        return true;
    }

    private long readNode(Batch nodes) {
        long node = nodes.readLong();
        nodes.readInts(discrete);
        nodes.readZone(zone);
        return node;
    }

    private void repeatFailure() {
        TransitionSystem.Sink nowhere = (successor, successorZone) -> {};
        if (failed == Origin.NO_NODE) {
            system.initial(nowhere);
        } else {
            system.successors(discrete, zone, nowhere);
        }
        throw NoVerdict.unknown(
                "a state failed in one shard and not in another; please report this as a fault in dcdd");
    }

    /** From the next round on, the lookout with this index reports nothing and keeps nothing from being pruned. */
    public void dismiss(int lookout) {
        dismissed.addInt(lookout);
    }

    /** The node whose expansion has failed. */
    public long failed() {
        return failed;
    }

    /** The path from an initial state to a node. Only a search that keeps paths has one. */
    public List<Step> pathTo(long node) {
        List<Integer> ranks = new ArrayList<>();
        long at = node;
        while (at != Origin.NO_NODE) {
            Origin origin = crew.originOf(at);
            ranks.add(origin.rank());
            at = origin.parent();
        }
        Collections.reverse(ranks);
        return Step.follow(system, system::initial, ranks);
    }

    /** The counts alone, which stay readable after the crew has failed. */
    public Effort counts() {
        return Effort.counted(discreteStates, explored);
    }

    /** Collects the store's garbage first. */
    public Effort effort() {
        return crew.effort();
    }

    @Override
    public void close() {
        crew.close();
    }
}
