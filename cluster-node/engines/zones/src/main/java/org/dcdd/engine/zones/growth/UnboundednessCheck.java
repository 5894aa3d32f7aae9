package org.dcdd.engine.zones.growth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dcdd.model.Condition;
import org.dcdd.model.Lvalue;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.IntCode;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LuBounds;

/**
 * Decides whether a clock grows without bound, by looking for a cycle along which one value grows and is never reset.
 * Copies may pass that value from clock to clock, so each zone graph node has a vertex for every clock that can hold
 * it.
 *
 * <p>An observer clock enables a <em>tick</em> whenever a period has passed since the last. The zone graph is built
 * without subsumption, so each finite path has a real run, and a cycle can be taken any number of times. Part of the
 * graph suffices to find a cycle, but only the whole shows that there is none. Under an over-approximation, only the
 * absence of a cycle is conclusive.
 */
public final class UnboundednessCheck {
    private static final int FIRST_CHECK = 64;

    /** The property to prove of the clock, in the states that satisfy a filter. */
    public enum Claim {
        /** The clock takes arbitrarily large values. */
        NO_BOUND,
        /** The clock takes every value above the period, on a run that satisfies the filter from the period on. */
        ALL_VALUES_ABOVE
    }

    /** The outcome for the claim. It is {@code OPEN} if the search gave up. */
    public enum Finding {
        PROVED,
        DISPROVED,
        OPEN
    }

    private record Node(int state, Dbm zone) {}

    private final ZoneGraph graph;
    private final ZoneNormaliser normaliser;
    private final Function<int[], DelayConstraints> delayConstraintsAt;
    private final StatePredicate filter;
    private final StateTable states;
    private final EvaluationContext context;
    private final IntCode subject;

    /** The clocks that can hold the value, in ascending order. */
    private final int[] holders;

    private final int observer;
    private final int period;
    private final boolean provesAllValues;
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final Deque<Integer> waiting = new ArrayDeque<>();

    /** The flow of the value between vertices. Edges that increase it, by a tick or an offset, are marked. */
    private final Digraph edges = new Digraph();

    /** The vertices in which the value is that of the clock in question, and the filter holds. */
    private final BitSet filtered = new BitSet();

    /** The vertices that a delay reaches from where the value is at most the period. */
    private final BitSet startVertices = new BitSet();

    public UnboundednessCheck(
            SymbolicSemantics semantics,
            ClockAnalysis analysis,
            Condition condition,
            Lvalue clock,
            int period,
            Claim claim) {
        this.provesAllValues = claim == Claim.ALL_VALUES_ABOVE;
        Precision precision = analysis.precisionFor(condition).withObserver(semantics.network(), period, LuBounds.NONE);
        int[] candidates = Arrays.stream(analysis.clocksOf(clock))
                .filter(candidate -> candidate != 0)
                .toArray();
        this.holders = provesAllValues ? candidates : analysis.withSourcesOfCopies(candidates);
        for (int at = 0; provesAllValues && at < holders.length; at++) {
            precision = precision.withBound(holders[at], LuBounds.NONE, period);
        }
        Abstraction abstraction = analysis.abstraction(precision);
        this.graph = new ZoneGraph(semantics, abstraction);
        this.normaliser = new ZoneNormaliser(abstraction);
        this.delayConstraintsAt = semantics.newDelayConstraintsFinder();
        this.filter = new StatePredicate(semantics, abstraction.dimension(), condition);
        this.states = new StateTable(graph.layout());
        this.context = new EvaluationContext(semantics.network());
        this.subject = semantics.compiled().compiler().compile(clock);
        this.observer = abstraction.dimension() - 1;
        this.period = period;
    }

    /** Gives up after about {@code budget} nodes, or when they would fill a third of the memory. */
    public Finding search(long budget, long memory, ProgressListener progress) {
        long nodeBytes = 100L * (1 + holders.length) + (long) Integer.BYTES * graph.dimension() * graph.dimension();
        long limit = Math.min(budget, Math.min(memory, Runtime.getRuntime().maxMemory()) / 3 / nodeBytes);
        graph.initial(this::number);
        long nextCheck = FIRST_CHECK;
        // Alternating depth-first and breadth-first finds both long cycles and short ones near the start.
        for (boolean deep = false; !waiting.isEmpty() && nodes.size() < limit; deep = !deep) {
            expand(deep ? waiting.removeLast() : waiting.removeFirst());
            progress.report(states.size(), nodes.size(), waiting.size(), nodes.size() * nodeBytes);
            if (nodes.size() >= nextCheck) {
                nextCheck *= 2;
                if (hasGrowingCycle()) {
                    return Finding.PROVED;
                }
            }
        }
        return hasGrowingCycle() ? Finding.PROVED : waiting.isEmpty() ? Finding.DISPROVED : Finding.OPEN;
    }

    private int number(int[] discrete, Dbm zone) {
        return numbers.computeIfAbsent(new Node(states.intern(discrete), zone.copy()), node -> {
            if (provesAllValues
                    ? filter.holdsThroughout(discrete, zone)
                    : !filter.where(discrete, zone).isEmpty()) {
                context.load(discrete);
                int holder = Arrays.binarySearch(holders, subject.run(context));
                if (holder >= 0) {
                    filtered.set(vertex(nodes.size(), holder));
                }
            }
            waiting.addLast(nodes.size());
            nodes.add(node);
            Arrays.stream(holders).forEach(unused -> edges.addNode());
            return nodes.size() - 1;
        });
    }

    private void expand(int number) {
        Node node = nodes.get(number);
        int[] discrete = new int[states.stateLength()];
        states.read(node.state(), discrete);
        graph.successors(discrete, node.zone(), (next, zone) -> {
            int target = number(next, zone);
            for (int holder = 0; holder < holders.length; holder++) {
                SymbolicStep.Assignment change = graph.netAssignment(holders[holder]);
                // A copy may skip values, so only an untouched clock is sure to take them all.
                if (provesAllValues
                        ? change.source() == change.clock() && change.offset() == 0
                        : change.source() != 0) {
                    int from = vertex(number, Arrays.binarySearch(holders, change.source()));
                    edges.addEdge(from, vertex(target, holder), change.offset() > 0);
                }
            }
        });
        Dbm ticked = node.zone().copy();
        if (ticked.constrain(0, observer, Bounds.atMost(-period))) {
            ticked.assign(observer, 0, 0);
            delayIn(discrete, ticked, zone -> {
                int target = number(discrete, zone);
                for (int holder = 0; holder < holders.length; holder++) {
                    boolean stopped = delayConstraintsAt.apply(discrete).isStopped(holders[holder]);
                    edges.addEdge(vertex(number, holder), vertex(target, holder), !stopped);
                }
            });
        }
        IntStream.range(0, provesAllValues ? holders.length : 0).forEach(holder -> {
            Dbm early = node.zone().copy();
            if (early.constrain(holders[holder], 0, Bounds.atMost(period))) {
                delayIn(discrete, early, zone -> startVertices.set(vertex(number(discrete, zone), holder)));
            }
        });
    }

    private int vertex(int node, int holder) {
        return node * holders.length + holder;
    }

    private void delayIn(int[] discrete, Dbm zone, Consumer<Dbm> consumer) {
        DelayConstraints delayConstraints = delayConstraintsAt.apply(discrete);
        if (zone.constrain(delayConstraints.invariant())) {
            delayConstraints.delay(zone);
            normaliser.selectState(discrete);
            normaliser.normalise(zone, consumer);
        }
    }

    private boolean hasGrowingCycle() {
        BitSet all = new BitSet();
        all.set(0, nodes.size() * holders.length);
        return edges.hasMarkedCycle(
                provesAllValues ? edges.closure(startVertices, true, filtered) : edges.closure(filtered, false, all));
    }
}
