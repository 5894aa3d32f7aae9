package org.dcdd.harness.oracle.syntax;

import static org.dcdd.harness.oracle.syntax.NetText.condition;
import static org.dcdd.harness.oracle.syntax.NetText.unlessEmpty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the lines of a {@code .tck} file. The network may have global clocks and integers, and two events. */
final class TCheckerText {
    private TCheckerText() {}

    static List<String> of(Net net) {
        List<String> lines = new ArrayList<>(List.of("system:random", "event:tau", "event:e0", "event:e1"));
        for (Variable variable : net.globals().variables()) {
            lines.add(
                    variable.type() instanceof Type.Int range
                            ? "int:1:" + range.min() + ":" + range.max() + ":0:" + variable.name()
                            : "clock:" + variable.type().size() + ":" + variable.name());
        }
        net.templates().forEach(template -> process(template, lines));
        for (List<Net.SyncEvent> rule : net.rules()) {
            lines.add(rule.stream()
                    .map(party -> net.templates().get(party.process()).name() + "@e" + party.event()
                            + (party.weak() ? "?" : ""))
                    .collect(Collectors.joining(":", "sync:", "")));
        }
        return lines;
    }

    private static void process(Template template, List<String> lines) {
        lines.add("process:" + template.name());
        for (int number = 0; number < template.locations().size(); number++) {
            Template.Location location = template.locations().get(number);
            lines.add("location:" + template.name() + ":l" + number
                    + attributes(
                            location.initial() ? "initial:" : "",
                            location.kind() == Template.Kind.URGENT ? "urgent:" : "",
                            location.kind() == Template.Kind.COMMITTED ? "committed:" : "",
                            unlessEmpty("invariant: ", condition(location.invariant()), "")));
        }
        for (Template.Edge edge : template.edges()) {
            lines.add("edge:" + template.name() + ":l" + edge.from() + ":l" + edge.to()
                    + (edge.sync() instanceof Template.Event event ? ":e" + event.number() : ":tau")
                    + attributes(
                            unlessEmpty("provided: ", condition(edge.guard()), ""),
                            unlessEmpty("do: ", block(edge.updates()), "")));
        }
    }

    private static String block(List<Statement> statements) {
        return statements.stream()
                .map(statement -> statement instanceof Statement.If choice
                        ? "if " + choice.condition().asText() + " then " + block(choice.then())
                                + unlessEmpty(" else ", block(choice.otherwise()), "") + " end"
                        : ((Statement.Run) statement).term().asText())
                .collect(Collectors.joining("; "));
    }

    private static String attributes(String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" : ", "{", "}"));
    }
}
