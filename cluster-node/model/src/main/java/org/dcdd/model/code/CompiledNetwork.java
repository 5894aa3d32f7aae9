package org.dcdd.model.code;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.Automaton;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;

/** A network with all its labels compiled. It is immutable, so threads with their own contexts can share it. */
public final class CompiledNetwork {
    private final Network network;
    private final Compiler compiler;
    private final List<List<CompiledEdge>> edgesOfProcess = new ArrayList<>();
    private final GuardCode[][] invariants;
    private int edgeCount;

    public CompiledNetwork(Network network) {
        this.network = network;
        this.compiler = new Compiler(network);
        this.invariants = new GuardCode[network.processes().size()][];
        for (int process = 0; process < invariants.length; process++) {
            Automaton automaton = network.processes().get(process);
            invariants[process] = automaton.locations().stream()
                    .map(location -> compiler.compile(location.invariant()))
                    .toArray(GuardCode[]::new);
            List<CompiledEdge> edges = new ArrayList<>();
            for (Automaton.Edge edge : automaton.edges()) {
                edges.add(new CompiledEdge(edgeCount++, process, automaton, edge, compiler));
            }
            edgesOfProcess.add(List.copyOf(edges));
        }
    }

    public Network network() {
        return network;
    }

    /** The compiler for queries about this network. */
    public Compiler compiler() {
        return compiler;
    }

    public int edgeCount() {
        return edgeCount;
    }

    /** The edges of all processes, in the order of their numbers. */
    public List<CompiledEdge> edges() {
        return edgesOfProcess.stream().flatMap(List::stream).toList();
    }

    public List<CompiledEdge> edges(int process) {
        return edgesOfProcess.get(process);
    }

    /** Evaluates the invariant of a process's location in the context's state. */
    public boolean invariant(int process, EvaluationContext context, ClockSink sink) {
        int location = context.state[network.locationIndex(process)];
        try {
            return invariants[process][location].run(context, sink);
        } catch (ModelFault | IntegerOverflow fault) {
            throw fault.within(inInvariantOf(process, context));
        }
    }

    /** The text that locates a fault of {@link #invariant}, for its message. */
    public String inInvariantOf(int process, EvaluationContext context) {
        Automaton automaton = network.processes().get(process);
        Automaton.Location location = automaton.locations().get(context.state[network.locationIndex(process)]);
        return "in the invariant of " + automaton.name() + "." + location.name() + " at " + location.position();
    }
}
