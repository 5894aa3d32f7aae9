package org.dcdd.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult;
import org.dcdd.runtime.option.ValueSyntax;

/** Formats the parts of a result other than its verdict and its trace, as lines. */
final class ResultDetails {
    private static final int MAX_LINES = 20;
    private static final int MAX_NAMES = 6;

    private ResultDetails() {}

    static List<String> of(QueryResult result) {
        List<String> lines = new ArrayList<>();
        if (!result.reason().isEmpty()) {
            lines.add(result.reason());
        }
        result.bounds().forEach(values -> lines.add(Formats.values(values)));
        if (result.crossCheck() != null && result.verdict() != QueryResult.Verdict.UNKNOWN) {
            lines.add(crossCheck(result.crossCheck()));
        }
        QueryResult.Limit least = result.leastDuration();
        if (least != null) {
            lines.add(
                    least.attained()
                            ? "no run takes less time than " + least.value()
                            : "every run takes more time than " + least.value()
                                    + ", but one can come arbitrarily close");
        }
        QueryResult.Unused unused = result.unused();
        if (unused != null) {
            lines.addAll(byPart(
                    "never reached",
                    unused.locations(),
                    QueryResult.Unused.Location::process,
                    location -> location.name() + " (line " + location.line() + ")"));
            lines.addAll(byPart(
                    "never taken",
                    unused.edges(),
                    QueryResult.Unused.Edge::process,
                    edge -> edge.from() + " -> " + edge.to() + " (line " + edge.line() + ")"));
        }
        return lines;
    }

    private static String crossCheck(QueryResult.CrossCheck check) {
        if (check.confirms()) {
            return "confirmed by --engine " + check.engine();
        }
        String answer = check.engine().isEmpty()
                ? ""
                : "--engine " + check.engine() + " answers " + ValueSyntax.spelling(check.verdict());
        return Stream.of("not confirmed", answer, check.reason())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
    }

    /** Lists locations or edges, each on one line with all the processes in which it is unused. */
    private static <T> List<String> byPart(
            String lead, List<T> parts, Function<T, String> process, Function<T, String> name) {
        Map<String, List<String>> processes = parts.stream()
                .collect(Collectors.groupingBy(
                        name, LinkedHashMap::new, Collectors.mapping(process, Collectors.toList())));
        List<String> lines = processes.entrySet().stream()
                .limit(MAX_LINES)
                .map(part -> lead + ": " + part.getKey() + " in " + abbreviated(part.getValue()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (processes.size() > MAX_LINES) {
            lines.add(lead + ": " + (processes.size() - MAX_LINES) + " more, which --json lists");
        }
        return lines;
    }

    private static String abbreviated(List<String> names) {
        return names.size() <= MAX_NAMES
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MAX_NAMES)) + " and " + (names.size() - MAX_NAMES) + " more";
    }
}
