package org.dcdd.api;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one query, with its trace, values and statistics.
 *
 * @param comment the query's comment in its file, which may be empty
 * @param reason why there is no exact verdict, or else a remark, which may be empty
 * @param bounds for {@code sup}, {@code inf} and {@code bounds}, the values of each expression
 * @param leastDuration for a fastest trace, the infimum of the durations of all runs to the target
 * @param unused the unreachable locations and edges, for an exploration that has an exact count
 * @param crossCheck with the option {@code cross-check}, for a verdict or an error that the first engine found
 */
public record QueryResult(
        String query,
        String comment,
        Verdict verdict,
        String reason,
        List<Values> bounds,
        @Nullable TimedTrace trace,
        @Nullable Limit leastDuration,
        @Nullable Unused unused,
        @Nullable CrossCheck crossCheck,
        Statistics stats) {
    /** A checkpoint may hold a result without a comment. */
    public QueryResult {
        comment = Objects.requireNonNullElse(comment, "");
    }

    /** The same result with another reason. */
    public QueryResult withReason(String other) {
        return new QueryResult(query, comment, verdict, other, bounds, trace, leastDuration, unused, crossCheck, stats);
    }

    /** The outcome of a query. Only {@code SATISFIED} and {@code VIOLATED} answer it. */
    public enum Verdict {
        SATISFIED,
        VIOLATED,
        ERROR,
        UNKNOWN,
        UNSUPPORTED;

        public boolean isExact() {
            return this == SATISFIED || this == VIOLATED;
        }
    }

    /**
     * A second engine's result for the same query.
     *
     * @param engine empty if none was run
     * @param confirms whether it came to the same answer
     */
    public record CrossCheck(String engine, Verdict verdict, String reason, boolean confirms) {}

    /** A supremum or an infimum. The value is null if the set of numbers is unbounded on that side. */
    public record Limit(@Nullable Long value, boolean attained) {}

    /** An interval. */
    public record Span(Limit from, Limit to) {}

    /** The supremum, the infimum or the intervals of one expression, whichever the query asked for. */
    public record Values(
            String expression,
            @Nullable Limit supremum,
            @Nullable Limit infimum,
            List<Span> intervals) {}

    /** The locations that no run reaches, and the edges that none takes with any selection. */
    public record Unused(List<Location> locations, List<Edge> edges) {
        /** A location of one process, and the line that declares it. */
        public record Location(String process, String name, int line) {}

        /** An edge of one process, and the line that declares it. */
        public record Edge(String process, String from, String to, int line) {}
    }
}
