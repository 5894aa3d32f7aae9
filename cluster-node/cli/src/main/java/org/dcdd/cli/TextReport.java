package org.dcdd.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.job.Choices;

/** Writes results for people. */
record TextReport(PrintWriter out) {
    static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }

    static String counts(long discreteStates, long exploredStates) {
        return count(discreteStates, "discrete state", "discrete states") + ", "
                + count(exploredStates, "zone", "zones") + " explored";
    }

    static String size(long bytes) {
        return bytes < 1_000_000
                ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
                : String.format(Locale.ROOT, "%,.1f MB", bytes / 1e6);
    }

    void verification(List<QueryResult> results) {
        for (int index = 0; index < results.size(); index++) {
            QueryResult result = results.get(index);
            out.println(Console.printable(Choices.spelling(result.verdict()) + ": " + result.query()));
            details(result);
            boolean sameAsNext =
                    index + 1 < results.size() && results.get(index + 1).stats().equals(result.stats());
            if (!sameAsNext && result.stats().discreteStates() > 0) {
                detail("(" + summary(result.stats()) + ")");
            }
        }
    }

    void exploration(QueryResult result) {
        Statistics stats = result.stats();
        if (!result.verdict().isExact()) {
            out.println(Choices.spelling(result.verdict()) + ": there is no exact count");
            details(result);
            detail("(" + summary(stats) + ")");
            return;
        }
        out.println(summary(stats));
        detail("discrete states take " + size(stats.discreteBytes()) + ", and zones " + size(stats.zoneBytes())
                + (stats.nodes() == 0 ? "" : " in " + count(stats.nodes(), "diagram node", "diagram nodes")));
        detail("waiting lists and caches took " + size(stats.workingBytes()));
        for (Statistics.Share share : stats.members()) {
            detail("member " + share.address() + ", group " + share.group() + ": discrete states "
                    + size(share.discreteBytes()) + ", zones " + size(share.zoneBytes()) + ", "
                    + count(share.lastType() + 1L - share.firstType(), "type", "types") + ", "
                    + count(share.nodes(), "node", "nodes"));
        }
    }

    private void details(QueryResult result) {
        if (!result.reason().isEmpty()) {
            detail(result.reason());
        }
        result.bounds().forEach(values -> detail(values.expression() + describe(values)));
        QueryResult.Limit least = result.leastDuration();
        if (least != null) {
            detail(
                    least.attained()
                            ? "no run takes less time than " + least.value()
                            : "every run takes more time than " + least.value()
                                    + ", but one can come arbitrarily close");
        }
        if (result.trace() != null) {
            new TraceText(result.trace()).lines().forEach(this::detail);
        }
    }

    private static String describe(QueryResult.Values values) {
        QueryResult.Limit most = values.supremum();
        QueryResult.Limit least = values.infimum();
        if (most != null) {
            return most.value() == null ? " is unbounded" : (most.attained() ? " <= " : " < ") + most.value();
        }
        if (least != null) {
            return (least.attained() ? " >= " : " > ") + least.value();
        }
        return values.intervals().stream().map(TextReport::describe).collect(Collectors.joining(", ", " in ", ""));
    }

    private static String describe(QueryResult.Span span) {
        return (span.from().attained() ? "[" : "(") + span.from().value() + ", "
                + Objects.toString(span.to().value(), "infinity") + (span.to().attained() ? "]" : ")");
    }

    private static String summary(Statistics stats) {
        String messages = stats.members().isEmpty() ? "" : count(stats.messages(), "message", "messages") + ", ";
        String resumed = stats.resumedStates() == 0
                ? ""
                : String.format(Locale.ROOT, " (%,d before the checkpoint)", stats.resumedStates());
        return counts(stats.discreteStates(), stats.exploredStates()) + resumed + ", " + messages
                + String.format(Locale.ROOT, "%.2f s", stats.seconds());
    }

    private void detail(String line) {
        out.println("  " + Console.printable(line));
    }
}
