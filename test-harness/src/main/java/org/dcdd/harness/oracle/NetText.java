package org.dcdd.harness.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a network in its language. */
public final class NetText {
    private NetText() {}

    public static String of(Net net) {
        List<String> lines = new ArrayList<>();
        if (net.language() == Net.Language.TCHECKER) {
            tchecker(net, lines);
        } else {
            uppaal(net, lines);
        }
        return String.join("\n", lines) + "\n";
    }

    private static String clock(int clock) {
        return "x[" + (clock == Net.PICKED ? "v % 2" : clock) + "]";
    }

    static String atom(Net.Atom atom) {
        return clock(atom.clock()) + (atom.minus() == Net.NONE ? "" : " - " + clock(atom.minus())) + " "
                + atom.relation() + " " + (atom.plusV() ? "v + " : "") + atom.constant();
    }

    private static String condition(List<Net.Atom> atoms, int unlessValue) {
        Stream<String> data = unlessValue == Net.NONE ? Stream.empty() : Stream.of("v != " + unlessValue);
        return Stream.concat(atoms.stream().map(NetText::atom), data).collect(Collectors.joining(" && "));
    }

    private static List<String> updates(Net.Arrow arrow, BiFunction<String, String, String> conditional) {
        List<String> updates = new ArrayList<>();
        for (Net.Reset reset : arrow.resets()) {
            String value = reset.source() == Net.NONE
                    ? "" + reset.offset()
                    : (reset.offset() == 0 ? "" : reset.offset() + " + ") + clock(reset.source());
            String assignment = clock(reset.clock()) + " = " + value;
            updates.add(
                    reset.onlyAtValue() == Net.NONE
                            ? assignment
                            : conditional.apply("v == " + reset.onlyAtValue(), assignment));
        }
        if (arrow.increment() != 0) {
            updates.add("v = (v + " + arrow.increment() + ") % " + Net.VALUES);
        }
        return updates;
    }

    private static String unlessEmpty(String before, String text, String after) {
        return text.isEmpty() ? "" : before + text + after;
    }

    private static String attributes(String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" : ", "{", "}"));
    }

    private static void tchecker(Net net, List<String> lines) {
        lines.addAll(List.of(
                "system:random",
                "event:tau",
                "event:e0",
                "event:e1",
                "clock:" + net.clocks() + ":x",
                "int:1:0:" + (Net.VALUES - 1) + ":0:v"));
        for (int index = 0; index < net.agents().size(); index++) {
            Net.Agent agent = net.agents().get(index);
            lines.add("process:P" + index);
            for (int number = 0; number < agent.places().size(); number++) {
                Net.Place place = agent.places().get(number);
                lines.add("location:P" + index + ":l" + number
                        + attributes(
                                place.initial() ? "initial:" : "",
                                place.urgent() ? "urgent:" : "",
                                place.committed() ? "committed:" : "",
                                unlessEmpty("invariant: ", condition(place.invariant(), Net.NONE), "")));
            }
            for (Net.Arrow arrow : agent.arrows()) {
                lines.add("edge:P" + index + ":l" + arrow.from() + ":l" + arrow.to()
                        + (arrow.label() == Net.NONE ? ":tau" : ":e" + arrow.label())
                        + attributes(
                                unlessEmpty("provided: ", condition(arrow.guard(), arrow.unlessValue()), ""),
                                unlessEmpty(
                                        "do: ",
                                        String.join(
                                                "; ",
                                                updates(
                                                        arrow,
                                                        (test, then) -> "if " + test + " then " + then + " end")),
                                        "")));
            }
        }
        for (List<Net.Party> rule : net.rules()) {
            lines.add(rule.stream()
                    .map(party -> "P" + party.agent() + "@e" + party.event() + (party.weak() ? "?" : ""))
                    .collect(Collectors.joining(":", "sync:", "")));
        }
    }

    private static void uppaal(Net net, List<String> lines) {
        lines.add("clock x[" + net.clocks() + "];");
        lines.add("int[0," + (Net.VALUES - 1) + "] v;");
        Map<Integer, List<String>> ranks =
                new TreeMap<>(Map.of(net.defaultPriority(), new ArrayList<>(List.of("default"))));
        for (int index = 0; index < net.channels().size(); index++) {
            Net.Channel channel = net.channels().get(index);
            lines.add((channel.urgent() ? "urgent " : "") + (channel.broadcast() ? "broadcast " : "") + "chan c" + index
                    + ";");
            ranks.computeIfAbsent(channel.priority(), unused -> new ArrayList<>())
                    .add("c" + index);
        }
        lines.add("chan priority " + ranked(ranks) + ";");
        ranks.clear();
        for (int index = 0; index < net.agents().size(); index++) {
            template(net.agents().get(index), "P" + index, lines);
            ranks.computeIfAbsent(net.agents().get(index).priority(), unused -> new ArrayList<>())
                    .add("P" + index);
        }
        lines.add("system " + ranked(ranks) + ";");
    }

    private static String ranked(Map<Integer, List<String>> ranks) {
        return ranks.values().stream().map(rank -> String.join(", ", rank)).collect(Collectors.joining(" < "));
    }

    private static void template(Net.Agent agent, String name, List<String> lines) {
        lines.add("process " + name + "() {");
        lines.add(places(
                agent,
                "state ",
                place -> true,
                place -> unlessEmpty(" { ", condition(place.invariant(), Net.NONE), " }")));
        lines.add(places(agent, "commit ", Net.Place::committed, place -> "")
                + places(agent, "urgent ", Net.Place::urgent, place -> ""));
        lines.add("init l0;");
        lines.add(agent.arrows().stream()
                .map(arrow -> "  l" + arrow.from() + " -> l" + arrow.to() + " { "
                        + unlessEmpty("guard ", condition(arrow.guard(), arrow.unlessValue()), "; ")
                        + (arrow.label() == Net.NONE ? "" : "sync c" + arrow.label() + (arrow.sends() ? "!; " : "?; "))
                        + unlessEmpty(
                                "assign ",
                                String.join(", ", updates(arrow, (test, then) -> test + " ? (" + then + ") : 0")),
                                "; ")
                        + "}")
                .collect(Collectors.joining(",\n", "trans\n", ";\n}")));
    }

    private static String places(
            Net.Agent agent, String keyword, Predicate<Net.Place> wanted, Function<Net.Place, String> suffix) {
        return unlessEmpty(
                keyword,
                IntStream.range(0, agent.places().size())
                        .filter(number -> wanted.test(agent.places().get(number)))
                        .mapToObj(number ->
                                "l" + number + suffix.apply(agent.places().get(number)))
                        .collect(Collectors.joining(", ")),
                "; ");
    }
}
