package org.dcdd.cli.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.DiagramNode;
import org.dcdd.diagram.layer.NodeRef;
import org.dcdd.diagram.store.DiagramDump;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;

/** Writes a zone graph, or the diagram of its zones, in Graphviz's language. */
public record DotReport(ZoneGraphDump dump, PrintWriter out) {
    public void zoneGraph() {
        begin("zones");
        for (int index = 0; index < dump.states().size(); index++) {
            ZoneGraphDump.State state = dump.states().get(index);
            List<String> lines = new ArrayList<>(describe(state.discrete()));
            lines.add(describe(state.zone()));
            statement("s" + index, lines, dump.isExpanded(index) ? "" : ", style=\"rounded,dashed\"");
        }
        out.println("  start [shape=point];");
        for (ZoneGraphDump.Edge edge : dump.edges()) {
            statement(
                    (edge.source() == ZoneGraphDump.NO_SOURCE ? "start" : "s" + edge.source()) + " -> s"
                            + edge.target(),
                    edge.moves().stream()
                            .map(move -> move.automaton().name() + ": "
                                    + move.source().name() + " -> "
                                    + move.target().name()
                                    + (move.declared().selection().isEmpty()
                                            ? ""
                                            : " (" + move.declared().selection() + ")"))
                            .toList(),
                    edge.included() ? ", style=dashed" : "");
        }
        out.println("}");
    }

    /** Draws the zones as a CDD. Discrete states with the same roots share a box, and edges to false are omitted. */
    public void diagram(Overlap overlap) {
        Map<List<Integer>, List<Dbm>> zones = dump.states().stream()
                .collect(Collectors.groupingBy(
                        ZoneGraphDump.State::discrete,
                        LinkedHashMap::new,
                        Collectors.mapping(ZoneGraphDump.State::zone, Collectors.toList())));
        DiagramDump diagram = DiagramDump.of(dump.network().clocks().size(), overlap, List.copyOf(zones.values()));
        Map<DiagramDump.Roots, List<String>> boxes = new LinkedHashMap<>();
        Iterator<DiagramDump.Roots> rootsOfState = diagram.roots().iterator();
        zones.keySet()
                .forEach(discrete -> boxes.computeIfAbsent(rootsOfState.next(), unused -> new ArrayList<>())
                        .add(String.join(", ", describe(discrete))));
        begin("diagram");
        boxes.forEach((roots, states) -> {
            String box = "k" + roots.strict() + "_" + roots.overlapping();
            statement(box, states, "");
            if (roots.strict() != NodeRef.FALSE) {
                statement(box + " -> n" + roots.strict(), List.of(), "");
            }
            if (roots.overlapping() != NodeRef.FALSE) {
                statement(box + " -> n" + roots.overlapping(), List.of("overlapping"), ", style=dashed");
            }
        });
        for (DiagramNode node : diagram.nodes()) {
            statement(
                    "n" + node.ref(),
                    List.of(dump.network().difference(node.larger(), node.smaller())),
                    ", shape=ellipse");
            node.edges().stream()
                    .filter(edge -> edge.child() != NodeRef.FALSE)
                    .forEach(edge -> statement("n" + node.ref() + " -> n" + edge.child(), List.of(describe(edge)), ""));
        }
        statement("n" + NodeRef.TRUE, List.of("true"), ", style=bold");
        out.println("}");
    }

    private void begin(String name) {
        out.println("digraph " + name + " {");
        out.println("  node [shape=box, style=rounded, fontname=Helvetica];");
        out.println("  edge [fontname=Helvetica, fontsize=10];");
        if (!dump.whyPartial().isEmpty()) {
            statement("graph", List.of("This is only a part: " + dump.whyPartial()), ", labelloc=t");
        }
    }

    /** Writes a node or an edge. Backslashes, quotes and HTML entities are special in a Graphviz label. */
    private void statement(String subject, List<String> lines, String attributes) {
        out.println("  " + subject + " [label=\""
                + lines.stream()
                        .filter(line -> !line.isEmpty())
                        .map(line -> CharacterNames.printable(line)
                                .replace("\\", "\\\\")
                                .replace("\"", "\\\"")
                                .replace("&", "&amp;"))
                        .collect(Collectors.joining("\\n"))
                + "\"" + attributes + "];");
    }

    /** Returns a line with the locations and, if there are variables, a line with their values. */
    private List<String> describe(List<Integer> discrete) {
        Network network = dump.network();
        String locations = IntStream.range(0, network.processes().size())
                .mapToObj(index -> {
                    Automaton process = network.processes().get(index);
                    int location = discrete.get(network.locationIndex(index));
                    return process.name() + "."
                            + process.locations().get(location).name();
                })
                .collect(Collectors.joining(", "));
        String variables = IntStream.range(0, network.cells().size())
                .filter(cell -> network.cells().get(cell).metaVariable() == null)
                .mapToObj(cell -> network.cells().get(cell).name() + " = " + discrete.get(cell))
                .collect(Collectors.joining(", "));
        return variables.isEmpty() ? List.of(locations) : List.of(locations, variables);
    }

    private String describe(Dbm zone) {
        Constraints minimal = new Constraints();
        new MinimalConstraints(zone.dimension()).find(zone, minimal);
        return IntStream.range(0, minimal.size())
                .mapToObj(at -> {
                    int bound = minimal.bound(at);
                    return minimal.left(at) == 0
                            ? dump.network().difference(minimal.right(at), 0)
                                    + (Bounds.isStrict(bound) ? " > " : " >= ")
                                    + -Bounds.value(bound)
                            : dump.network().difference(minimal.left(at), minimal.right(at))
                                    + (Bounds.isStrict(bound) ? " < " : " <= ")
                                    + Bounds.value(bound);
                })
                .collect(Collectors.joining(", "));
    }

    private static String describe(DiagramNode.Edge edge) {
        return (edge.opposite() == Bounds.INFINITY
                        ? "(-∞"
                        : (Bounds.isStrict(edge.opposite()) ? "(" : "[") + -Bounds.value(edge.opposite()))
                + ", "
                + (edge.upper() == Bounds.INFINITY
                        ? "∞)"
                        : Bounds.value(edge.upper()) + (Bounds.isStrict(edge.upper()) ? ")" : "]"));
    }
}
