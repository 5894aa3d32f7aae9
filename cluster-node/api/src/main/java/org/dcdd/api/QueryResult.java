package org.dcdd.api;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What was found out about one query.
 *
 * @param comment what the file says about a stored query; it may be empty
 * @param reason why there is no exact verdict, or else a remark, which may be empty
 * @param bounds for {@code sup}, {@code inf} and {@code bounds}, the values of each subject
 * @param leastDuration for a fastest trace, the infimum of the durations of all runs to the target
 * @param unused for an exploration that has an exact count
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

    /** Only the first two are answers. */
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
     * What a second engine made of the query.
     *
     * @param engine empty if none was run
     * @param confirms whether it came to the same answer
     */
    public record CrossCheck(String engine, Verdict verdict, String reason, boolean confirms) {}

    /** One end of a set of numbers. The value is null if there is no such end. */
    public record Limit(@Nullable Long value, boolean attained) {}

    /** The numbers between two limits. */
    public record Span(Limit from, Limit to) {}

    /** The values of one subject. It has a supremum, or an infimum, or intervals, as the query asked. */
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
