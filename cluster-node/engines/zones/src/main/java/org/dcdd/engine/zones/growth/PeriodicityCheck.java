package org.dcdd.engine.zones.growth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/**
 * Proves that the values of a clock repeat, by comparing the states in which it equals the period with those in which
 * it equals twice the period. Above all its constants, a clock affects no guard. So if each state of the first kind is
 * simulated by one of the second, every run from the former recurs one period later, and so on for ever.
 */
public final class PeriodicityCheck {
    /** The outcome for the clock's values from the period on. It is {@code OPEN} if nothing was proved. */
    public enum Finding {
        /** Each value occurs again one period later. */
        RECUR,
        /** The converse holds too, so gaps between values also recur. */
        PERIODIC,
        OPEN
    }

    private record Node(int state, Dbm zone) {}

    private final ZoneGraph graph;
    private final ZoneNormaliser normaliser;
    private final StateTable states;
    private final int clock;
    private final int period;
    private final List<List<Dbm>> zonesOfState = new ArrayList<>();
    private final Deque<Node> waiting = new ArrayDeque<>();
    private long stored;

    /** Requires that the check {@link #applies}. */
    public PeriodicityCheck(
            SymbolicSemantics semantics, ClockAnalysis analysis, Condition filter, int clock, int period) {
        Abstraction abstraction =
                analysis.abstraction(analysis.precisionFor(filter).withBound(clock, 2 * period, 2 * period));
        this.graph = new ZoneGraph(semantics, abstraction);
        this.normaliser = new ZoneNormaliser(abstraction);
        this.states = new StateTable(graph.layout());
        this.clock = clock;
        this.period = period;
    }

    /** Whether the clock can exceed the period only by a delay, and no constraint distinguishes larger values. */
    public static boolean applies(ClockAnalysis analysis, Condition filter, int clock, int period) {
        Abstraction abstraction = analysis.abstraction(analysis.precisionFor(filter));
        return !analysis.hasCopies()
                && abstraction.allDiagonals().isEmpty()
                && abstraction.largestConstant() < period
                && analysis.largestStart(clock) <= period;
    }

    /** Gives up after about {@code budget} zones, or when they would fill a third of the memory. */
    public Finding search(long budget, long memory, ProgressListener progress) {
        long zoneBytes = 100 + (long) Integer.BYTES * graph.dimension() * graph.dimension();
        long limit = Math.min(budget, Math.min(memory, Runtime.getRuntime().maxMemory()) / 3 / zoneBytes);
        int[] discrete = new int[states.stateLength()];
        Runnable reportProgress = () -> progress.report(states.size(), stored, waiting.size(), stored * zoneBytes);
        graph.initial(this::add);
        while (!waiting.isEmpty()) {
            if (stored > limit) {
                return Finding.OPEN;
            }
            reportProgress.run();
            Node node = waiting.remove();
            if (zonesOfState.get(node.state()).contains(node.zone())) {
                states.read(node.state(), discrete);
                graph.successors(discrete, node.zone(), this::add);
            }
        }
        boolean periodic = true;
        for (int state = 0; state < zonesOfState.size(); state++) {
            reportProgress.run();
            states.read(state, discrete);
            normaliser.selectState(discrete);
            Federation earlier = slice(state, period);
            Federation later = slice(state, 2 * period);
            if (!simulates(later, earlier)) {
                return Finding.OPEN;
            }
            periodic = periodic && simulates(earlier, later);
        }
        return periodic ? Finding.PERIODIC : Finding.RECUR;
    }

    private void add(int[] discrete, Dbm zone) {
        int state = states.intern(discrete);
        if (state == zonesOfState.size()) {
            zonesOfState.add(new ArrayList<>());
        }
        List<Dbm> zones = zonesOfState.get(state);
        if (zones.stream().noneMatch(known -> known.includes(zone))) {
            Dbm kept = zone.copy();
            zones.removeIf(kept::includes);
            zones.add(kept);
            waiting.add(new Node(state, kept));
            stored++;
        }
    }

    /** The valuations in which the clock has this value, with the clock reset so that slices can be compared. */
    private Federation slice(int state, int value) {
        Federation slice = Federation.EMPTY;
        for (Dbm zone : zonesOfState.get(state)) {
            Dbm part = zone.copy();
            if (part.constrain(clock, 0, Bounds.atMost(value)) && part.constrain(0, clock, Bounds.atMost(-value))) {
                part.assign(clock, 0, 0);
                slice = slice.union(Federation.of(part));
            }
        }
        return slice;
    }

    /** Extrapolation adds different valuations to different zones, so a remainder may still be simulated. */
    private boolean simulates(Federation large, Federation small) {
        return small.zones().stream()
                .allMatch(zone -> subsumes(large, zone)
                        || Federation.of(zone).minus(large).zones().stream().allMatch(rest -> subsumes(large, rest)));
    }

    private boolean subsumes(Federation large, Dbm small) {
        return large.zones().stream().anyMatch(zone -> normaliser.bounds().subsumes(zone, small));
    }
}
