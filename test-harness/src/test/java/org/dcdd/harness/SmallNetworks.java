package org.dcdd.harness;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a UPPAAL network in a few words, for tests that need one small network for each rule. */
final class SmallNetworks {
    private static final String GLOBALS = """
            int[0,3] v, w, p, q; int[0,5] i; int[0,1] table[2];
            clock x, y, t; chan c, two[2]; broadcast chan all; urgent chan now;
            """;

    private SmallNetworks() {}

    /**
     * Each process has the locations a, m, b and z, and starts in a. Its text begins with its name. Then come entries
     * such as {@code urgent a}, {@code m { x <= 1 }} or {@code a -> b { guard v == 0; }}, separated by bars.
     */
    static String of(String... processes) {
        List<String> names =
                Stream.of(processes).map(text -> text.split(":")[0]).toList();
        return GLOBALS
                + Stream.of(processes).map(SmallNetworks::process).collect(Collectors.joining())
                + "system " + String.join(", ", names) + ";\n";
    }

    private static String process(String text) {
        String[] nameAndBody = text.split(":", 2);
        List<String> entries =
                Stream.of(nameAndBody[1].split("\\s\\|\\s")).map(String::strip).toList();
        String locations = Stream.of("a", "m", "b", "z")
                .map(name -> entries.stream()
                        .filter(entry -> entry.startsWith(name + " {"))
                        .findFirst()
                        .orElse(name))
                .collect(Collectors.joining(", "));
        String marks = Stream.of("commit", "urgent")
                .flatMap(mark -> entries.stream().filter(entry -> entry.startsWith(mark)))
                .map(entry -> entry + "; ")
                .collect(Collectors.joining());
        String edges = entries.stream()
                .filter(entry -> entry.contains("->"))
                .map(edge -> edge.endsWith("}") ? edge : edge + " {}")
                .collect(Collectors.joining(", "));
        return "process %s() { state %s; %sinit a; %s }\n"
                .formatted(nameAndBody[0], locations, marks, edges.isEmpty() ? "" : "trans " + edges + ";");
    }
}
