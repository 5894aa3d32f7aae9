package org.dcdd.model.tchecker;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.model.Drawing;
import org.dcdd.model.syntax.Term;

/** A process as it is declared, before its attributes are read. */
record ProcessDeclaration(Term.Name name, NameTable<DeclarationScanner.Entry> locations, List<Edge> edges) {
    record Edge(DeclarationScanner.Entry entry, int source, int target, int event) {}

    /** @param events the names of the events, by number */
    Drawing drawing(List<String> events) {
        return new Drawing(
                name.text(),
                locations.items().stream().map(ProcessDeclaration::node).toList(),
                edges.stream().map(edge -> arc(edge, events.get(edge.event()))).toList());
    }

    private static Drawing.Node node(DeclarationScanner.Entry entry) {
        String location = entry.fields().get(2).text();
        String invariant = text(entry, "invariant", " && ");
        return new Drawing.Node(
                location, Drawing.Layout.of(Map.of(Drawing.Kind.NAME, location, Drawing.Kind.INVARIANT, invariant)));
    }

    private static Drawing.Arc arc(Edge edge, String event) {
        String guard = text(edge.entry(), "provided", " && ");
        String update = text(edge.entry(), "do", "; ");
        Drawing.Layout layout = Drawing.Layout.of(
                Map.of(Drawing.Kind.GUARD, guard, Drawing.Kind.SYNC, event, Drawing.Kind.UPDATE, update));
        return new Drawing.Arc(
                edge.source(), edge.target(), edge.entry().position().line(), layout);
    }

    private static String text(DeclarationScanner.Entry entry, String attribute, String separator) {
        return entry.values(attribute).stream()
                .map(value -> value.text().strip())
                .collect(Collectors.joining(separator));
    }
}
