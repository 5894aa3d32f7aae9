package org.dcdd.harness.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dcdd.model.Network;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.source.SourceText;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.zone.Dbm;

/** The first symbolic states of a breadth-first search of a model, as input for benchmarks. */
record Sample(ZoneGraph graph, List<State> states) {
    static final int SIZE = 20_000;

    /** @param key the number of the discrete state */
    @SuppressWarnings("ArrayRecordComponent") // States are never compared.
    record State(int key, int[] discrete, Dbm zone) {}

    private record Seen(int key, Dbm zone) {}

    static Sample of(Path model) {
        Network network = ModelReader.read(SourceText.decode(model.toString(), SourceText.bytesOf(model)))
                .network();
        ClockAnalysis analysis = new ClockAnalysis(network, List.of(), 0);
        ZoneGraph graph = new ZoneGraph(new SymbolicSemantics(analysis), analysis.abstraction(Precision.PLAIN));
        StateTable table = new StateTable(graph.layout());
        Set<Seen> seen = new HashSet<>();
        List<State> states = new ArrayList<>();
        TransitionSystem.Sink keep = (discrete, zone) -> {
            State state = new State(table.intern(discrete), discrete.clone(), zone.copy());
            if (seen.add(new Seen(state.key(), state.zone()))) {
                states.add(state);
            }
        };
        graph.initial(keep);
        for (int next = 0; next < states.size() && states.size() < SIZE; next++) {
            graph.successors(states.get(next).discrete(), states.get(next).zone(), keep);
        }
        // A model with fewer states repeats them.
        return new Sample(
                graph,
                IntStream.range(0, SIZE)
                        .mapToObj(at -> states.get(at % states.size()))
                        .toList());
    }
}
