package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Drawing;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.source.Suggestions;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.TemplateGraph;
import org.dcdd.model.syntax.Term;

/** Reads a template in the text format. */
record TextTemplateReader(DeclarationTreeBuilder syntax) {
    Declaration.Template template(UppaalParser.TemplateContext template) {
        UppaalTermBuilder terms = syntax.terms();
        return new Declaration.Template(
                terms.name(template.name(0)),
                syntax.parameters(template.parameters()),
                syntax.items(template.item()),
                new TemplateGraph(nodes(template), terms.name(template.initial), arcs(template.edge())));
    }

    private List<TemplateGraph.Node> nodes(UppaalParser.TemplateContext template) {
        UppaalTermBuilder terms = syntax.terms();
        Set<String> names = template.location().stream()
                .map(location -> location.name().getText())
                .collect(Collectors.toSet());
        Map<String, Automaton.Urgency> urgencies = new HashMap<>();
        List<TemplateGraph.Node> branchpoints = new ArrayList<>();
        for (UppaalParser.FlagsContext flags : template.flags()) {
            Automaton.Urgency urgency =
                    flags.kind.getText().equals("commit") ? Automaton.Urgency.COMMITTED : Automaton.Urgency.URGENT;
            for (Term.Name name : flags.name().stream().map(terms::name).toList()) {
                if (flags.kind.getText().equals("branchpoint")) {
                    branchpoints.add(new TemplateGraph.Node(
                            name, name, null, null, Automaton.Urgency.NONE, true, Drawing.Layout.NONE));
                } else if (!names.contains(name.text())) {
                    throw name.fault(new Suggestions().unknown("location", name.text(), () -> names));
                } else if (urgencies.computeIfAbsent(name.text(), unused -> urgency) != urgency) {
                    throw name.fault("a location cannot be both urgent and committed");
                }
            }
        }
        Stream<TemplateGraph.Node> locations = template.location().stream().map(location -> {
            Term.Name name = terms.name(location.name());
            Term invariant = location.list() == null ? null : terms.conjunction(location.list());
            return new TemplateGraph.Node(
                    name,
                    name,
                    invariant,
                    location.expression().isEmpty()
                            ? null
                            : terms.optional(own -> own.exponentialRate(location.expression())),
                    urgencies.getOrDefault(name.text(), Automaton.Urgency.NONE),
                    false,
                    Drawing.Layout.of(Map.of(
                            Drawing.Kind.NAME, name.text(), Drawing.Kind.INVARIANT, terms.text(location.list()))));
        });
        return Stream.concat(locations, branchpoints.stream()).toList();
    }

    private List<TemplateGraph.Arc> arcs(List<UppaalParser.EdgeContext> edges) {
        UppaalTermBuilder terms = syntax.terms();
        List<TemplateGraph.Arc> arcs = new ArrayList<>();
        for (UppaalParser.EdgeContext edge : edges) {
            if (edge.source == null && arcs.isEmpty()) {
                throw terms.at(edge).fault("the first edge needs a source");
            }
            arcs.add(new TemplateGraph.Arc(
                    terms.at(edge),
                    edge.source == null ? arcs.get(arcs.size() - 1).source() : terms.name(edge.source),
                    terms.name(edge.target),
                    syntax.selects(edge.selects()),
                    edge.guard == null ? null : terms.conjunction(edge.guard),
                    edge.sync() == null ? null : terms.sync(edge.sync()),
                    terms.list(edge.updates),
                    edge.expression() == null ? null : terms.optional(own -> own.term(edge.expression())),
                    Drawing.Layout.of(Map.of(
                            Drawing.Kind.SELECT,
                            terms.text(edge.selects()),
                            Drawing.Kind.GUARD,
                            terms.text(edge.guard),
                            Drawing.Kind.SYNC,
                            terms.text(edge.sync()),
                            Drawing.Kind.UPDATE,
                            terms.text(edge.updates)))));
        }
        return arcs;
    }
}
