package org.dcdd.model.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Automaton;
import org.dcdd.model.Drawing;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** The locations and edges of a template. They refer to each other by ids, which in the text format are the names. */
public record TemplateGraph(List<Node> nodes, Term.Name initial, List<Arc> arcs) {
    /** A location or a branchpoint. */
    public record Node(
            Term.Name id,
            Term.Name name,
            @Nullable Term invariant,
            @Nullable Term exponentialRate,
            Automaton.Urgency urgency,
            boolean branchpoint,
            Drawing.Layout layout) {}

    /** An edge. */
    public record Arc(
            Position position,
            Term.Name source,
            Term.Name target,
            List<Term.Binding> selects,
            @Nullable Term guard,
            @Nullable Sync sync,
            List<Term> updates,
            @Nullable Term weight,
            Drawing.Layout layout) {}

    /** {@code channel!} or {@code channel?}. */
    public record Sync(Term channel, boolean sends) {}

    /** The drawing of this graph. An arc with an unknown end is drawn at node 0; the checker reports it. */
    public Drawing drawing(String template) {
        List<Node> ordered =
                nodes.stream().sorted(Comparator.comparing(Node::branchpoint)).toList();
        Map<String, Integer> indexOfId = new HashMap<>();
        List<Drawing.Node> drawnNodes = new ArrayList<>();
        for (Node node : ordered) {
            indexOfId.put(node.id().text(), drawnNodes.size());
            drawnNodes.add(new Drawing.Node(node.name().text(), node.layout()));
        }
        List<Drawing.Arc> drawnArcs = new ArrayList<>();
        for (Arc arc : arcs) {
            int source = indexOfId.getOrDefault(arc.source().text(), 0);
            int target = indexOfId.getOrDefault(arc.target().text(), 0);
            drawnArcs.add(new Drawing.Arc(source, target, arc.position().line(), arc.layout()));
        }
        return new Drawing(template, List.copyOf(drawnNodes), List.copyOf(drawnArcs));
    }
}
