package org.dcdd.runtime.schedule;

import java.util.Optional;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.zone.BoundOverflowException;

/**
 * What the scheduler makes of an exception that has ended a search.
 *
 * @param answer for the search's queries that have none
 * @param scope which other searches it rules out
 */
record SearchFailure(Answer answer, Scope scope) {
    /** How far a failure reaches. */
    enum Scope {
        /** The answer is final for these queries. */
        QUERIES,
        /** A later run may get further. Other searches of this run may still succeed. */
        SEARCH,
        /** No further search may begin. */
        JOB
    }

    /** Empty if the exception is a fault in dcdd, and must not pass for an answer. */
    static Optional<SearchFailure> of(Throwable thrown) {
        String reason = String.valueOf(thrown.getMessage());
        if (thrown instanceof NoVerdictException inexact) {
            return Optional.of(new SearchFailure(Answer.of(inexact), Scope.QUERIES));
        } else if (thrown instanceof BoundOverflowException) {
            return unknown(reason, Scope.QUERIES);
        } else if (thrown instanceof StopException stop) {
            return unknown(reason, stop.endsJob() ? Scope.JOB : Scope.SEARCH);
        } else if (thrown instanceof ChainFailure || thrown instanceof CapacityException) {
            return unknown(reason, Scope.SEARCH);
        } else if (thrown instanceof MalformedDataException malformed) {
            return unknown(malformed.checkpointMessage(), Scope.SEARCH);
        }
        return thrown instanceof OutOfMemoryError
                ? unknown(StopException.heapIsFull(), Scope.SEARCH)
                : Optional.empty();
    }

    boolean isFullHeap() {
        return StopException.isForHeap(answer.reason());
    }

    private static Optional<SearchFailure> unknown(String reason, Scope scope) {
        return Optional.of(new SearchFailure(Answer.of(Verdict.UNKNOWN, reason), scope));
    }
}
