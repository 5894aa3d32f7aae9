package org.dcdd.runtime.schedule;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.ProgressCurve;
import org.dcdd.runtime.engine.Result;
import org.jspecify.annotations.Nullable;

/** What the scheduler knows about one query: the time spent on it, the methods tried, and in the end its result. */
final class QueryStatus {
    /** Once the leading engine has given up, the other methods get this multiple of its time. */
    private static final int EXTENSION_FACTOR = 3;

    final int index;

    /** The latest search of the job's own engine. */
    ProgressCurve leaderCurve = new ProgressCurve();

    /** The time of the job's own engine in this run. */
    long leaderNanos;

    /** The search that the result came from while it still ran. Its final statistics replace those of the result. */
    @Nullable
    ScheduledSearch source;

    private final AttemptLog attempts = new AttemptLog();
    private final Duration beforeCheckpoint;
    private volatile long nanos;
    private volatile @Nullable Result result;
    private volatile @Nullable Result fallback;
    private boolean limited;
    private long endOfExtension;

    /** @param beforeCheckpoint the time of earlier runs, which counts against no limit */
    QueryStatus(int index, Duration beforeCheckpoint) {
        this.index = index;
        this.beforeCheckpoint = beforeCheckpoint;
    }

    boolean isOpen() {
        return result == null;
    }

    @Nullable
    Result result() {
        return result;
    }

    /** Whether a limit has caused the result, so that a later run may do better. */
    boolean isLimited() {
        return limited;
    }

    /** The time of all finished turns in this run. */
    long nanos() {
        return nanos;
    }

    /** The time of all runs, with that of a turn that is under way. */
    Duration time(long nanosOfThisTurn) {
        return beforeCheckpoint.plusNanos(nanos + nanosOfThisTurn);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the scheduler writes.
    void recordTurn(ScheduledSearch search, long turnNanos) {
        nanos += turnNanos;
        attempts.record(search, turnNanos);
        if (search.method.role != ScheduledMethod.Role.HELPER) {
            leaderNanos += turnNanos;
            leaderCurve = search.curve;
        }
    }

    void recordDropped(ScheduledMethod method) {
        attempts.recordDropped(method);
    }

    void settle(Result found, boolean byLimit) {
        limited = byLimit;
        result = complete(found, 0);
    }

    void replaceStatistics(Result closing) {
        Result settled = requireNonNull(result);
        result = closing.withAnswer(settled.answer()).withTime(settled.time());
    }

    /** Adds the query's time to a search's result and, if that is unknown, what has been tried. */
    Result complete(Result found, long nanosOfThisTurn) {
        Answer answer = found.answer();
        return found.withTime(time(nanosOfThisTurn))
                .withAnswer(
                        answer.verdict() == Verdict.UNKNOWN
                                ? answer.remarking(answer.reason() + attempts.summary())
                                : answer);
    }

    /** The leading engine has no verdict. Its result stands unless another method finds one in time. */
    void giveUp(Result unknown, boolean byLimit, Duration leastExtension) {
        fallback = unknown;
        limited = byLimit;
        endOfExtension = nanos + Math.max(leastExtension.toNanos(), EXTENSION_FACTOR * leaderNanos);
    }

    /** The result of the leading engine, if that has given up. */
    @Nullable
    Result fallback() {
        return fallback;
    }

    boolean isExtensionOver() {
        return fallback != null && nanos >= endOfExtension;
    }
}
