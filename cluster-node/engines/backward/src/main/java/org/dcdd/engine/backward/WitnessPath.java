package org.dcdd.engine.backward;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.engine.backward.controlgraph.OutgoingEdges.OutgoingEdge;
import org.dcdd.engine.backward.controlgraph.TargetSet;
import org.dcdd.engine.backward.controlgraph.TargetZone;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Extrapolator;
import org.dcdd.zone.LuBounds;

/** A symbolic path from an initial state, and the target zone in which it ends. */
record WitnessPath(SymbolicPath path, TargetZone targetZone) {
    /** Gives the least depth at which a fixpoint has found any valuation of a zone. */
    @FunctionalInterface
    interface Depths {
        int of(int state, Dbm zone);
    }

    /** An edge, the state and valuations after it, and their least depth. */
    private record Arrival(OutgoingEdge edge, int state, Dbm zone, int depth) {}

    /**
     * Goes forwards, always along the edge that leads to the least depth. A valuation found at some depth has an edge
     * to one found at a smaller depth, so the path ends in a target zone.
     *
     * @throws NoTraceException if it does not, which would be a bug in dcdd
     */
    static WitnessPath follow(ControlGraph graph, TargetSet targets, Depths depths, TraceMemoryBudget traceBudget) {
        SymbolicPath path = SymbolicPath.empty(traceBudget);
        Extrapolator extrapolator = new Extrapolator(graph.dimension());
        LuBounds maxBounds = new LuBounds(graph.dimension());
        IntStream.range(1, graph.dimension())
                .forEach(clock -> maxBounds.set(clock, Bounds.MAX_CONSTANT, Bounds.MAX_CONSTANT));
        Dbm zone = Dbm.zero(graph.dimension());
        Arrival last = nearestSuccessor(graph.starts(), index -> index, zone, depths, ZoneEntry.NO_DEPTH);
        while (true) {
            zone = last.zone();
            // Values above every constant are equivalent. Extrapolating them prevents overflow on a long path.
            extrapolator.extrapolate(zone, maxBounds);
            zone.constrain(last.edge().timing().entry());
            if (last.edge().timing().delays()) {
                zone.delay(last.edge().timing().entry());
            }
            path = path.plus(last.edge().step(zone));
            for (TargetZone targetZone : targets.at(last.state())) {
                if (zone.copy().constrain(targetZone.zone())) {
                    return new WitnessPath(path, targetZone);
                }
            }
            int firstEdge = graph.firstEdge(last.state());
            List<OutgoingEdge> edges = graph.outgoingEdges(last.state()).edges();
            last = nearestSuccessor(edges, index -> graph.target(firstEdge + index), zone, depths, last.depth());
        }
    }

    private static Arrival nearestSuccessor(
            List<OutgoingEdge> edges, IntUnaryOperator targetOf, Dbm from, Depths depths, int below) {
        List<Arrival> arrivals = new ArrayList<>();
        for (int index = 0; index < edges.size(); index++) {
            Dbm zone = from.copy();
            int target = targetOf.applyAsInt(index);
            if (take(edges.get(index).timing(), zone)) {
                arrivals.add(new Arrival(edges.get(index), target, zone, depths.of(target, zone)));
            }
        }
        return arrivals.stream()
                .filter(arrival -> arrival.depth() < below)
                .min(Comparator.comparingInt(Arrival::depth))
                .orElseThrow(() -> new NoTraceException("no edge leads nearer"));
    }

    private static boolean take(SymbolicStep.Timing timing, Dbm zone) {
        if (!zone.constrain(timing.guard())) {
            return false;
        }
        timing.assignments().forEach(each -> zone.assign(each.clock(), each.source(), each.offset()));
        return zone.constrain(timing.entry());
    }
}
