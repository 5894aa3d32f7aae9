package org.dcdd.harness.oracle.syntax;

import static org.dcdd.harness.oracle.syntax.NetText.condition;
import static org.dcdd.harness.oracle.syntax.NetText.unlessEmpty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the lines of an {@code .xta} file. */
final class UppaalText {
    private final Set<String> typedefs = new LinkedHashSet<>();
    private final List<String> lines = new ArrayList<>();

    private UppaalText() {}

    static List<String> of(Net net) {
        UppaalText text = new UppaalText();
        text.declare(net.globals(), "");
        if (!net.channelPriorities().isEmpty()) {
            text.lines.add("chan priority " + ranked(new TreeMap<>(net.channelPriorities())) + ";");
        }
        net.templates().forEach(text::template);
        text.lines.add("system "
                + ranked(net.templates().stream()
                        .collect(Collectors.toMap(Template::name, Template::priority, Math::max, LinkedHashMap::new)))
                + ";");
        return Stream.concat(text.typedefs.stream(), text.lines.stream()).toList();
    }

    private static String ranked(Map<String, Integer> priorities) {
        return String.join(
                " < ",
                priorities.keySet().stream()
                        .collect(Collectors.groupingBy(priorities::get, TreeMap::new, Collectors.joining(", ")))
                        .values());
    }

    private void declare(Declarations declarations, String indent) {
        declarations.variables().forEach(variable -> lines.add(indent + variable(variable) + ";"));
        for (Function function : declarations.functions()) {
            lines.add(indent + type(function.result()) + " " + function.name() + parameters(function.parameters()) + " "
                    + block(function.body()));
        }
    }

    private String type(Type type) {
        if (type instanceof Type.Array array) {
            return type(array.element());
        } else if (type instanceof Type.Struct struct) {
            String fields = struct.fields().stream()
                    .map(field -> variable(field) + "; ")
                    .collect(Collectors.joining());
            typedefs.add("typedef struct { " + fields + "} " + struct.name() + ";");
            return struct.name();
        } else if (type instanceof Type.Channel channel) {
            return (channel.urgent() ? "urgent " : "") + (channel.broadcast() ? "broadcast " : "") + "chan";
        }
        return type instanceof Type.Int range ? range.asText() : ((Type.Basic) type).text;
    }

    private String variable(Variable variable) {
        String declaration = switch (variable.kind()) {
            case PLAIN -> type(variable.type()) + " ";
            case CONSTANT -> "const " + type(variable.type()) + " ";
            case META -> "meta " + type(variable.type()) + " ";
            case REFERENCE -> type(variable.type()) + " &";
        };
        StringBuilder text = new StringBuilder(declaration + variable.name());
        for (Type type = variable.type(); type instanceof Type.Array array; type = array.element()) {
            text.append('[').append(array.length()).append(']');
        }
        Term initialiser = variable.initialiser();
        return text + (initialiser == null ? "" : " = " + initialiser.asText());
    }

    private String parameters(List<Variable> parameters) {
        return parameters.stream().map(this::variable).collect(Collectors.joining(", ", "(", ")"));
    }

    private String block(List<Statement> statements) {
        return statements.stream()
                .map(statement -> statement(statement) + " ")
                .collect(Collectors.joining("", "{ ", "}"));
    }

    private String statement(Statement statement) {
        if (statement instanceof Statement.Run run) {
            return run.term().asText() + ";";
        } else if (statement instanceof Statement.Declare declare) {
            return variable(declare.variable()) + ";";
        } else if (statement instanceof Statement.If choice) {
            return "if (" + choice.condition().asText() + ") " + block(choice.then())
                    + (choice.otherwise().isEmpty() ? "" : " else " + block(choice.otherwise()));
        } else if (statement instanceof Statement.While loop) {
            String test = "while (" + loop.condition().asText() + ")";
            return loop.bodyFirst() ? "do " + block(loop.body()) + " " + test + ";" : test + " " + block(loop.body());
        } else if (statement instanceof Statement.For loop) {
            return "for (" + loop.first().asText() + "; " + loop.condition().asText() + "; "
                    + loop.step().asText() + ") " + block(loop.body());
        } else if (statement instanceof Statement.ForEach loop) {
            return "for (" + loop.name() + " : " + loop.range().asText() + ") " + block(loop.body());
        } else if (statement instanceof Statement.Assert assertion) {
            return "assert(" + assertion.condition().asText() + ");";
        }
        Term value = ((Statement.Return) statement).value();
        return value == null ? "return;" : "return " + value.asText() + ";";
    }

    private void template(Template template) {
        String name = template.name() + (template.arguments().isEmpty() ? "" : "_t");
        lines.add("process " + name + parameters(template.parameters()) + " {");
        declare(template.locals(), "  ");
        List<Template.Location> locations = template.locations();
        lines.add(IntStream.range(0, locations.size())
                .filter(number -> locations.get(number).kind() != Template.Kind.BRANCHPOINT)
                .mapToObj(number -> "l" + number
                        + unlessEmpty(" { ", condition(locations.get(number).invariant()), " }"))
                .collect(Collectors.joining(", ", "  state ", ";")));
        lines.add("  " + marked("branchpoint ", locations, Template.Kind.BRANCHPOINT)
                + marked("commit ", locations, Template.Kind.COMMITTED)
                + marked("urgent ", locations, Template.Kind.URGENT) + "init l0;");
        lines.add(unlessEmpty(
                        "  trans\n",
                        template.edges().stream().map(this::edge).collect(Collectors.joining(",\n")),
                        ";\n")
                + "}");
        if (!template.arguments().isEmpty()) {
            lines.add(template.name() + " = " + new Term.Call(name, template.arguments()).asText() + ";");
        }
    }

    private static String marked(String keyword, List<Template.Location> locations, Template.Kind kind) {
        return unlessEmpty(
                keyword,
                IntStream.range(0, locations.size())
                        .filter(number -> locations.get(number).kind() == kind)
                        .mapToObj(number -> "l" + number)
                        .collect(Collectors.joining(", ")),
                "; ");
    }

    private String edge(Template.Edge edge) {
        String select = edge.select().stream()
                .map(variable -> variable.name() + " : " + type(variable.type()))
                .collect(Collectors.joining(", "));
        String sync =
                edge.sync() instanceof Template.OnChannel on ? on.channel().asText() + (on.sends() ? "!" : "?") : "";
        String updates = edge.updates().stream()
                .map(update -> ((Statement.Run) update).term().asText())
                .collect(Collectors.joining(", "));
        return "    l" + edge.from() + " -> l" + edge.to() + " { " + unlessEmpty("select ", select, "; ")
                + unlessEmpty("guard ", condition(edge.guard()), "; ") + unlessEmpty("sync ", sync, "; ")
                + unlessEmpty("assign ", updates, "; ") + "}";
    }
}
