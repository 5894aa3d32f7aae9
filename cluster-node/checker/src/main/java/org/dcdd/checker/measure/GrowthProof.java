package org.dcdd.checker.measure;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.graph.Stay;
import org.dcdd.checker.graph.ZoneGraph;
import org.dcdd.checker.limit.Pulse;
import org.dcdd.checker.search.StateTable;
import org.dcdd.model.Condition;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LuBounds;

/**
 * Decides whether a clock grows without bound, by looking for a cycle that gains time and does not assign the clock.
 *
 * <p>An extra clock makes a <em>tick</em> possible whenever a period has passed since the last. The zone graph is built
 * without subsumption, so each of its finite paths is the path of a real run, and a cycle can be taken any number of
 * times. Part of the graph is enough to find one; only the whole can show that there is none.
 */
public final class GrowthProof {
    private static final int FIRST_CHECK = 64;

    /** What is to be shown of the clock, in the states that satisfy a filter. */
    public enum Claim {
        /** It takes values above any number. */
        NO_BOUND,
        /** It takes every value above the period, on a run that keeps the filter from before that value on. */
        ALL_VALUES_ABOVE
    }

    /** What the search has shown. */
    public enum Finding {
        PROVED,
        DISPROVED,
        OPEN
    }

    private record Node(int state, Dbm zone) {}

    private final ZoneGraph graph;
    private final Widener widener;
    private final Function<int[], Stay> stays;
    private final StatePredicate filter;
    private final StateTable states;
    private final int clock;
    private final int ticker;
    private final int period;
    private final boolean tail;
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final Deque<Integer> waiting = new ArrayDeque<>();

    /** The edges that leave the clock alone. Ticks are marked. */
    private final Digraph edges = new Digraph();

    private final BitSet filtered = new BitSet();
    private final BitSet anchors = new BitSet();

    public GrowthProof(
            Semantics semantics, ClockAnalysis analysis, Condition condition, int clock, int period, Claim claim) {
        this.tail = claim == Claim.ALL_VALUES_ABOVE;
        Precision precision = analysis.precisionFor(condition).withObserver(semantics.network(), period, LuBounds.NONE);
        Abstraction abstraction =
                analysis.abstraction(tail ? precision.withBound(clock, LuBounds.NONE, period) : precision);
        this.graph = new ZoneGraph(semantics, abstraction);
        this.widener = new Widener(abstraction);
        this.stays = semantics.newStayFinder();
        this.filter = new StatePredicate(semantics, abstraction.dimension(), condition);
        this.states = new StateTable(graph.layout());
        this.clock = clock;
        this.ticker = abstraction.dimension() - 1;
        this.period = period;
    }

    /** Gives up at about this many nodes, or when they would fill a third of the memory. */
    public Finding search(long budget, long memory, Pulse pulse) {
        long nodeBytes = 200 + (long) Integer.BYTES * graph.dimension() * graph.dimension();
        long limit = Math.min(budget, Math.min(memory, Runtime.getRuntime().maxMemory()) / 3 / nodeBytes);
        graph.initial(this::number);
        long nextCheck = FIRST_CHECK;
        // Taking from both ends finds short cycles near the start as well as long ones.
        for (boolean deep = false; !waiting.isEmpty() && nodes.size() < limit; deep = !deep) {
            expand(deep ? waiting.removeLast() : waiting.removeFirst());
            pulse.beat(BigInteger.valueOf(states.size()), nodes.size(), waiting.size(), nodes.size() * nodeBytes);
            if (nodes.size() >= nextCheck) {
                nextCheck *= 2;
                if (hasGainingCycle()) {
                    return Finding.PROVED;
                }
            }
        }
        return hasGainingCycle() ? Finding.PROVED : waiting.isEmpty() ? Finding.DISPROVED : Finding.OPEN;
    }

    private int number(int[] discrete, Dbm zone) {
        return numbers.computeIfAbsent(new Node(states.intern(discrete), zone.copy()), node -> {
            filtered.set(
                    nodes.size(),
                    tail
                            ? filter.holdsThroughout(discrete, zone)
                            : !filter.where(discrete, zone).isEmpty());
            waiting.addLast(nodes.size());
            nodes.add(node);
            edges.addNode();
            return nodes.size() - 1;
        });
    }

    private void expand(int number) {
        Node node = nodes.get(number);
        int[] discrete = new int[states.stateLength()];
        states.read(node.state(), discrete);
        graph.successors(discrete, node.zone(), (next, zone) -> {
            int target = number(next, zone);
            if (!graph.assigns(clock)) {
                edges.addEdge(number, target, false);
            }
        });
        Dbm ticked = node.zone().copy();
        if (ticked.constrain(0, ticker, Bounds.atMost(-period))) {
            ticked.assign(ticker, 0, 0);
            waitIn(discrete, ticked, zone -> edges.addEdge(number, number(discrete, zone), true));
        }
        Dbm early = node.zone().copy();
        if (tail && early.constrain(clock, 0, Bounds.atMost(period))) {
            waitIn(discrete, early, zone -> anchors.set(number(discrete, zone)));
        }
    }

    private void waitIn(int[] discrete, Dbm zone, Consumer<Dbm> consumer) {
        Stay stay = stays.apply(discrete);
        if (zone.constrain(stay.invariant())) {
            stay.delay(zone);
            widener.moveTo(discrete);
            widener.widen(zone, consumer);
        }
    }

    private boolean hasGainingCycle() {
        BitSet all = new BitSet();
        all.set(0, nodes.size());
        return edges.hasMarkedCycle(
                tail ? edges.closure(anchors, true, filtered) : edges.closure(filtered, false, all));
    }
}
