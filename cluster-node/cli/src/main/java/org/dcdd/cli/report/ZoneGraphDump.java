package org.dcdd.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dcdd.model.EvaluationException;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.zone.BoundOverflowException;
import org.dcdd.zone.Dbm;

/**
 * The explicit zone graph of a small network, for {@code --dot}. It is built breadth-first, and a zone that an earlier
 * zone subsumes does not become a state.
 */
public final class ZoneGraphDump {
    /** A symbolic state. */
    public record State(List<Integer> discrete, Dbm zone) {}

    /**
     * A transition between two states, which are given by their indices.
     *
     * @param included whether the successor's zone is strictly smaller than the target's
     */
    public record Edge(int source, List<CompiledEdge> moves, int target, boolean included) {}

    /** The source of the edges to the initial states. */
    public static final int NO_SOURCE = -1;

    private static final long MAX_ZONE_BYTES = 64 << 20;

    private final Network network;
    private final int maxStates;
    private final List<State> states = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Map<List<Integer>, List<Integer>> statesAt = new HashMap<>();
    private int expanded = NO_SOURCE;
    private String whyPartial = "";

    private ZoneGraphDump(Network network, int maxStates) {
        this.network = network;
        long dimension = network.clocks().size();
        this.maxStates = (int) Math.min(maxStates, MAX_ZONE_BYTES / (Integer.BYTES * dimension * dimension));
    }

    /** Builds the graph. It stays partial after {@code maxStates} states (fewer for large zones) or a model error. */
    public static ZoneGraphDump of(Network network, int maxStates) {
        Assumptions assumptions = Assumptions.FIRST;
        while (true) {
            ClockAnalysis analysis = assumptions.analyse(network, List.of());
            ZoneGraphDump dump = new ZoneGraphDump(analysis.network(), maxStates);
            try {
                dump.build(new ZoneGraph(new SymbolicSemantics(analysis), analysis.abstraction(Precision.PLAIN)));
                return dump;
            } catch (EvaluationException | BoundOverflowException stop) {
                Optional<Assumptions> corrected = assumptions.correctedAfter(stop, warning -> {});
                if (corrected.isEmpty()) {
                    dump.whyPartial = String.valueOf(stop.getMessage());
                    return dump;
                }
                assumptions = corrected.get();
            }
        }
    }

    private void build(ZoneGraph graph) {
        TransitionSystem.Sink sink = (discrete, zone) ->
                addSuccessor(Arrays.stream(discrete).boxed().toList(), zone, List.copyOf(graph.edges()));
        graph.initial(sink);
        for (expanded = 0; expanded < states.size(); expanded++) {
            State state = states.get(expanded);
            graph.successors(
                    state.discrete().stream().mapToInt(Integer::intValue).toArray(), state.zone(), sink);
        }
    }

    private void addSuccessor(List<Integer> discrete, Dbm zone, List<CompiledEdge> moves) {
        List<Integer> known = statesAt.computeIfAbsent(discrete, unused -> new ArrayList<>());
        int target = known.stream()
                .filter(state -> states.get(state).zone().includes(zone))
                .findFirst()
                .orElse(states.size());
        if (target == maxStates) {
            throw NoVerdictException.unknown("it has more than " + maxStates + " symbolic states");
        }
        if (target == states.size()) {
            known.add(target);
            states.add(new State(discrete, zone.copy()));
        }
        edges.add(new Edge(expanded, moves, target, !states.get(target).zone().equals(zone)));
    }

    /** Returns the explored network, in which some {@code meta} variables may have become ordinary ones. */
    public Network network() {
        return network;
    }

    public List<State> states() {
        return states;
    }

    public List<Edge> edges() {
        return edges;
    }

    /** Tells whether all successors of the state are in the graph. */
    public boolean isExpanded(int state) {
        return state < expanded;
    }

    /** Returns why the graph is partial, or an empty string if it is complete. */
    public String whyPartial() {
        return whyPartial;
    }
}
