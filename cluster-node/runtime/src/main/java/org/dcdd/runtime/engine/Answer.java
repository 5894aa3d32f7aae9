package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.model.Query;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one query, with its values and its trace.
 *
 * @param reason why there is no exact verdict, or else a remark, which may be empty
 * @param values for sup, inf and bounds, the values of each subject
 * @param leastDuration for a fastest trace, the infimum of all durations to the target
 * @param coverage the locations and edges reached, for an {@code explore} that has an exact count
 */
public record Answer(
        Verdict verdict,
        String reason,
        List<QueryResult.Values> values,
        @Nullable Trace trace,
        QueryResult.@Nullable Limit leastDuration,
        @Nullable Coverage coverage) {
    /** The remark on a verdict while its trace is being built. */
    public static final String NO_TRACE_YET = "the search was stopped before a trace was found";

    /** The answer to a sup, inf or bounds query whose filter never holds. */
    public static final Answer NO_VALUES =
            of(Verdict.VIOLATED, "no reachable state satisfies the condition, so there are no values");

    public static Answer of(Verdict verdict, String reason) {
        return new Answer(verdict, reason, List.of(), null, null, null);
    }

    public static Answer of(NoVerdictException stop) {
        return of(stop.isUnsupported() ? Verdict.UNSUPPORTED : Verdict.UNKNOWN, String.valueOf(stop.getMessage()));
    }

    /** The answer to a sup, inf or bounds query. */
    public static Answer of(List<QueryResult.Values> values) {
        return new Answer(Verdict.SATISFIED, "", values, null, null, null);
    }

    /** The answer to a query that is faulty or that no engine supports, and empty for any other. */
    public static Optional<Answer> withoutSearch(Query query) {
        if (query.property() instanceof Query.Faulty faulty) {
            return Optional.of(of(
                    Verdict.ERROR,
                    faulty.faults().stream().map(Diagnostic::toString).collect(Collectors.joining("; "))));
        }
        return query.property() instanceof Query.Unsupported unsupported
                ? Optional.of(of(Verdict.UNSUPPORTED, unsupported.reason()))
                : Optional.empty();
    }

    /** The answer of an engine that is not exact for a query. */
    public static Answer declined(String engine, String because) {
        return of(
                Verdict.UNSUPPORTED,
                "--engine " + engine + " cannot answer this, because " + because + "; use --engine zones");
    }

    /** The answer after a limit or a failure, whose message is meant for the user. */
    public static Answer unknown(RuntimeException cause) {
        return of(Verdict.UNKNOWN, String.valueOf(cause.getMessage()));
    }

    /** The answer when an exact search has found something that no run confirms, which is a bug in dcdd. */
    public static Answer unconfirmed(String finder, String found, @Nullable String why) {
        return of(
                Verdict.UNKNOWN,
                finder + " found " + found + " that cannot be confirmed (" + why
                        + "); please report this as a fault in dcdd");
    }

    /** The answer for a fault of the model or of a query. */
    public static Answer error(RuntimeException fault) {
        return of(Verdict.ERROR, String.valueOf(fault.getMessage()));
    }

    public static Answer exact(boolean satisfied) {
        return of(satisfied ? Verdict.SATISFIED : Verdict.VIOLATED, "");
    }

    /** The answer to a query whose target has been reached. */
    public static Answer reached(Query.Reach query) {
        return exact(!query.negated());
    }

    /** Whether a search that is still running may yet add a trace. */
    public boolean awaitsTrace() {
        return trace == null && (verdict == Verdict.ERROR || reason.startsWith(NO_TRACE_YET));
    }

    public Answer remarking(String remark) {
        return new Answer(verdict, remark, values, trace, leastDuration, coverage);
    }

    /** Marks the trace as a fastest one. */
    public Answer fastest(QueryResult.Limit least) {
        return new Answer(verdict, reason, values, trace, least, coverage);
    }

    public Answer with(@Nullable Trace newTrace) {
        return new Answer(verdict, reason, values, newTrace, leastDuration, coverage);
    }

    public Answer covering(Coverage found) {
        return new Answer(verdict, reason, values, trace, leastDuration, found);
    }
}
