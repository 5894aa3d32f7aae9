package org.dcdd.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was found out about one query.
 *
 * @param reason why there is no exact verdict, or else a remark, which may be empty
 * @param bounds for {@code sup}, {@code inf} and {@code bounds}, the values of each subject
 * @param leastDuration for a fastest trace, the infimum of the durations of all runs to the target
 */
public record QueryResult(
        String query,
        Verdict verdict,
        String reason,
        List<Values> bounds,
        @Nullable TimedTrace trace,
        @Nullable Limit leastDuration,
        Statistics stats) {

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
}
