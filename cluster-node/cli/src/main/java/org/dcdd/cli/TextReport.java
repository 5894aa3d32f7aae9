package org.dcdd.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Result;
import org.dcdd.checker.Verdict;
import org.dcdd.checker.measure.Interval;
import org.dcdd.checker.search.Effort;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.model.Query;

/** Writes results for people. */
record TextReport(PrintWriter out) {
    static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }

    void verification(List<Result> results) {
        for (int index = 0; index < results.size(); index++) {
            Result result = results.get(index);
            out.println(Console.printable(
                    name(result.answer().verdict()) + ": " + result.query().text()));
            details(result);
            boolean sameAsNext = index + 1 < results.size()
                    && results.get(index + 1).effort().equals(result.effort());
            if (!sameAsNext && result.effort().discreteStates() > 0) {
                detail("(" + counts(result) + ")");
            }
        }
    }

    void exploration(Result result) {
        Effort effort = result.effort();
        if (!result.answer().verdict().isExact()) {
            out.println(name(result.answer().verdict()) + ": there is no exact count");
            details(result);
            detail("(" + counts(result) + ")");
            return;
        }
        out.println(counts(result));
        detail("discrete states take " + size(effort.discreteBytes()) + ", and zones "
                + size(effort.store().zoneBytes())
                + (effort.store().layers().isEmpty()
                        ? ""
                        : " in " + count(effort.store().nodes(), "diagram node", "diagram nodes")));
        for (LayerUsage layer : effort.store().members()) {
            detail("member " + layer.member() + ": "
                    + count((long) layer.range().end() - layer.range().first(), "type", "types") + ", "
                    + count(layer.nodes(), "node", "nodes") + ", " + size(layer.bytes()));
        }
    }

    private static String name(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }

    private void details(Result result) {
        Answer answer = result.answer();
        if (!answer.reason().isEmpty()) {
            detail(answer.reason());
        }
        if (result.query().property() instanceof Query.Measure measure) {
            answer.values().forEach(values -> detail(values.expression() + describe(measure.extent(), values)));
        }
        Interval least = answer.leastDuration();
        if (least != null) {
            detail(
                    least.fromAttained()
                            ? "no run takes less time than " + least.from()
                            : "every run takes more time than " + least.from()
                                    + ", but one can come arbitrarily close");
        }
        if (answer.trace() != null) {
            new TraceText(answer.trace()).lines().forEach(this::detail);
        }
    }

    private static String describe(Query.Extent extent, Answer.Values values) {
        return switch (extent) {
            case SUP ->
                values.last().to() == null
                        ? " is unbounded"
                        : (values.last().toAttained() ? " <= " : " < ")
                                + values.last().to();
            case INF ->
                (values.first().fromAttained() ? " >= " : " > ")
                        + values.first().from();
            case BOUNDS ->
                values.intervals().stream().map(TextReport::describe).collect(Collectors.joining(", ", " in ", ""));
        };
    }

    private static String describe(Interval interval) {
        return (interval.fromAttained() ? "[" : "(") + interval.from() + ", "
                + (interval.to() == null ? "infinity" : interval.to()) + (interval.toAttained() ? "]" : ")");
    }

    private static String counts(Result result) {
        Effort effort = result.effort();
        String messages = effort.store().members().isEmpty()
                ? ""
                : count(effort.store().messages(), "message", "messages") + ", ";
        return count(effort.discreteStates(), "discrete state", "discrete states") + ", "
                + count(effort.exploredStates(), "zone", "zones") + " explored, " + messages
                + String.format(Locale.ROOT, "%.2f s", result.time().toMillis() / 1000.0);
    }

    private static String size(long bytes) {
        return bytes < 1_000_000
                ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
                : String.format(Locale.ROOT, "%,.1f MB", bytes / 1e6);
    }

    private void detail(String line) {
        out.println("  " + Console.printable(line));
    }
}
