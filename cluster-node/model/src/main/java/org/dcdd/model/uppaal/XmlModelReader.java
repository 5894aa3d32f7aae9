package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dcdd.model.Automaton;
import org.dcdd.model.Operator;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.BooleanChains;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.TemplateGraph;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Turns the XML format into declarations. Each label is parsed alone, so a fault in one does not hide the next. */
record XmlModelReader(Dialect dialect, Diagnostics diagnostics) {

    /** Whether a text holds nothing but comments. */
    private static boolean isBlank(Excerpt excerpt) {
        return CommentScanner.blanked(excerpt.text()).isBlank();
    }

    List<Declaration> declarations(XmlElement root) {
        if (!root.name().equals("nta")) {
            throw root.position().fault("a UPPAAL model has the root element <nta>, not <" + root.name() + ">");
        }
        List<Declaration> declarations = new ArrayList<>(items(root, "declaration", "the global declarations"));
        root.children("template").forEach(template -> diagnostics.attempt(() -> declarations.add(template(template))));
        declarations.addAll(items(root, "instantiation", "the system declarations"));
        declarations.addAll(items(root, "system", "the system declarations"));
        return withoutScenarios(root, declarations);
    }

    /** Live sequence charts and their instances matter only to scenario queries. */
    private static List<Declaration> withoutScenarios(XmlElement root, List<Declaration> declarations) {
        Set<String> scenarios = root.grandchildren("lsc", "name").stream()
                .map(name -> nameIn(name).text())
                .collect(Collectors.toCollection(HashSet::new));
        List<Declaration> kept = new ArrayList<>();
        for (Declaration declaration : declarations) {
            if (declaration instanceof Declaration.Instance instance
                    && scenarios.contains(instance.template().text())) {
                scenarios.add(instance.name().text());
            } else {
                kept.add(declaration);
            }
        }
        return kept;
    }

    static List<StoredQuery> queries(XmlElement root) {
        List<StoredQuery> stored = new ArrayList<>();
        int number = 0;
        for (XmlElement query : root.grandchildren("queries", "query")) {
            number++;
            String comment = query.children("comment").stream()
                    .map(XmlElement::plainText)
                    .collect(Collectors.joining("\n"))
                    .strip();
            for (XmlElement element : query.children("formula")) {
                Excerpt formula = element.text("");
                if (!isBlank(formula)) {
                    stored.add(new StoredQuery(formula, comment, "/nta/queries/query[" + number + "]/formula"));
                    LoadingLimit.QUERIES.check(stored.size(), formula.at(0));
                }
            }
        }
        return stored;
    }

    private List<Declaration> items(XmlElement parent, String name, String context) {
        return read(parent.children(name), context, DeclarationTreeBuilder::parse);
    }

    private <T> List<T> read(List<XmlElement> elements, String context, Function<UppaalTermBuilder, List<T>> reader) {
        return elements.stream()
                .map(element -> element.text(context))
                .filter(excerpt -> !isBlank(excerpt))
                .map(excerpt -> new UppaalTermBuilder(excerpt, dialect, false))
                .flatMap(terms -> diagnostics.attempt(() -> reader.apply(terms), List.<T>of()).stream())
                .toList();
    }

    private <T> List<T> labels(
            XmlElement owner, String kind, String context, Function<UppaalTermBuilder, List<T>> reader) {
        List<XmlElement> labels = owner.children("label").stream()
                .filter(label -> label.attribute("kind").equals(kind))
                .toList();
        return read(labels, "the " + kind + " of " + context, reader);
    }

    private static UppaalParser.ListContext wholeList(UppaalTermBuilder terms) {
        return terms.parse(UppaalParser::wholeList).list();
    }

    private @Nullable Term condition(XmlElement owner, String kind, String context) {
        List<Term> parts = labels(owner, kind, context, terms -> List.of(terms.conjunction(wholeList(terms))));
        return parts.isEmpty() ? null : BooleanChains.join(Operator.AND, parts);
    }

    /** The first label of a kind that holds a rate or a weight. */
    private @Nullable Term optionalLabel(
            XmlElement owner, String kind, String context, Function<UppaalTermBuilder, Term> reader) {
        List<Term> labels = labels(owner, kind, context, terms -> List.of(terms.optional(reader)));
        return labels.isEmpty() ? null : labels.get(0);
    }

    /** The grammar has a rate only inside a location of the text format, so the label is parsed in such a frame. */
    private static Term exponentialRate(UppaalTermBuilder label) {
        String opening = "location {;";
        Excerpt framed = new Excerpt(
                opening + label.excerpt().text() + "\n}",
                index -> label.excerpt().at(index - opening.length()));
        UppaalTermBuilder terms = new UppaalTermBuilder(framed, label.dialect(), false);
        return terms.exponentialRate(terms.parse(UppaalParser::location).expression());
    }

    private static List<Declaration.Parameter> parameters(UppaalTermBuilder terms) {
        return new DeclarationTreeBuilder(terms)
                .parameters(terms.parse(UppaalParser::wholeParameters).parameters());
    }

    private static List<Term.Binding> selects(UppaalTermBuilder terms) {
        return new DeclarationTreeBuilder(terms)
                .selects(terms.parse(UppaalParser::wholeSelects).selects());
    }

    private static List<TemplateGraph.Sync> sync(UppaalTermBuilder terms) {
        return List.of(terms.sync(terms.parse(UppaalParser::wholeSync).sync()));
    }

    private static Term weight(UppaalTermBuilder terms) {
        List<Term> list = terms.list(wholeList(terms));
        if (list.size() > 1) {
            throw list.get(1).fault("an edge can have only one weight");
        }
        return list.get(0);
    }

    private Declaration template(XmlElement template) {
        Term.Name name = nameIn(template.child("name"));
        String context = "template " + name.text();
        List<TemplateGraph.Node> nodes = template.children().stream()
                .filter(child -> child.name().equals("location") || child.name().equals("branchpoint"))
                .map(node -> node(node, context))
                .toList();
        if (template.children("init").isEmpty()) {
            throw name.fault("the " + context + " has no initial location");
        }
        List<Declaration.Parameter> parameters =
                read(template.children("parameter"), "the parameters of " + context, XmlModelReader::parameters);
        List<Declaration> declarations = items(template, "declaration", "the declarations of " + context);
        Term.Name initial = reference(template.child("init"));
        List<TemplateGraph.Arc> arcs = template.children("transition").stream()
                .map(edge -> arc(edge, "an edge of " + context))
                .toList();
        return new Declaration.Template(name, parameters, declarations, new TemplateGraph(nodes, initial, arcs));
    }

    private static Term.Name nameIn(XmlElement name) {
        Excerpt excerpt = name.text("");
        return name(excerpt.at(0), excerpt.text().strip());
    }

    private static Term.Name name(Position position, String text) {
        LoadingLimit.NAME_LENGTH.check(text.length(), position);
        return new Term.Name(position, text);
    }

    private static Term.Name reference(XmlElement element) {
        return name(element.position(), element.attribute("ref"));
    }

    private TemplateGraph.Node node(XmlElement node, String context) {
        Term.Name id = name(node.position(), node.attribute("id"));
        Term.Name name = node.children("name").stream()
                .map(XmlModelReader::nameIn)
                .filter(given -> !given.text().isEmpty())
                .findFirst()
                .orElse(new Term.Name(id.position(), "_" + id.text()));
        boolean urgent = !node.children("urgent").isEmpty();
        boolean committed = !node.children("committed").isEmpty();
        if (urgent && committed) {
            diagnostics.report(node.position().fault("a location cannot be both urgent and committed"));
        }
        Automaton.Urgency urgency =
                committed ? Automaton.Urgency.COMMITTED : urgent ? Automaton.Urgency.URGENT : Automaton.Urgency.NONE;
        String location = "location " + name.text() + " of " + context;
        return new TemplateGraph.Node(
                id,
                name,
                condition(node, "invariant", location),
                optionalLabel(node, "exponentialrate", location, XmlModelReader::exponentialRate),
                urgency,
                node.name().equals("branchpoint"),
                XmlLayout.of(node));
    }

    private TemplateGraph.Arc arc(XmlElement edge, String context) {
        List<TemplateGraph.Sync> syncs = labels(edge, "synchronisation", context, XmlModelReader::sync);
        if (syncs.size() > 1) {
            throw edge.position().fault("an edge can have only one synchronisation");
        }
        return new TemplateGraph.Arc(
                edge.position(),
                reference(edge.child("source")),
                reference(edge.child("target")),
                labels(edge, "select", context, XmlModelReader::selects),
                condition(edge, "guard", context),
                syncs.isEmpty() ? null : syncs.get(0),
                labels(edge, "assignment", context, terms -> terms.list(wholeList(terms))),
                optionalLabel(edge, "probability", context, XmlModelReader::weight),
                XmlLayout.of(edge));
    }
}
