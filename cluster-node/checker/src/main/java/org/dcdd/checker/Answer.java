package org.dcdd.checker;

import java.util.List;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.measure.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What was found out about one query.
 *
 * @param reason why there is no exact verdict, or else a remark, which may be empty
 * @param values for sup, inf and bounds, those of each subject; for sup and inf only the outer end is exact
 * @param leastDuration for a fastest trace, the durations of all runs to the target start here
 * @param coverage for an exploration that has an exact count
 */
public record Answer(
        Verdict verdict,
        String reason,
        List<Values> values,
        @Nullable Trace trace,
        @Nullable Interval leastDuration,
        @Nullable Coverage coverage) {
    /** The remark on a verdict while its trace is being built. */
    static final String NO_TRACE_YET = "the search was stopped before a trace was found";

    /** The values of one subject, in ascending order. */
    public record Values(String expression, List<Interval> intervals) {
        public Interval first() {
            return intervals.get(0);
        }

        public Interval last() {
            return intervals.get(intervals.size() - 1);
        }
    }

    public static Answer of(Verdict verdict, String reason) {
        return new Answer(verdict, reason, List.of(), null, null, null);
    }

    /** For something that an exact search has found, but that no run bears out. */
    static Answer unconfirmed(String finder, String found, @Nullable String why) {
        return of(
                Verdict.UNKNOWN,
                finder + " found " + found + " that cannot be confirmed (" + why
                        + "); please report this as a fault in dcdd");
    }

    /** For a fault of the model or of a query. */
    static Answer error(RuntimeException fault) {
        return of(Verdict.ERROR, String.valueOf(fault.getMessage()));
    }

    static Answer exact(boolean satisfied) {
        return of(satisfied ? Verdict.SATISFIED : Verdict.VIOLATED, "");
    }

    Answer with(@Nullable Trace newTrace) {
        return new Answer(verdict, reason, values, newTrace, leastDuration, coverage);
    }

    Answer covering(Coverage found) {
        return new Answer(verdict, reason, values, trace, leastDuration, found);
    }
}
