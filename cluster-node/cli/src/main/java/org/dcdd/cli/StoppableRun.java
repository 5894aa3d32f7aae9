package org.dcdd.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.dcdd.api.QueryResult;

/** A run of a job, which one thread executes and other threads may stop. */
interface StoppableRun {
    /** Runs the job, and returns one result for each query, in their order. */
    List<QueryResult> call();

    /** Returns the results of the leading queries, while later queries are still being searched. */
    List<QueryResult> earlyResults();

    /** Asks the run to save a checkpoint, if it keeps any, and to end. */
    void stop(String reason);

    /** Returns the reason for the stop if the run should be abandoned: it was asked to stop and will not do so soon. */
    Optional<String> overdue();

    /** Returns the remaining time, if the run does not count its time limit from the start of the command. */
    default Optional<Duration> timeLeft() {
        return Optional.empty();
    }

    /** Returns the results of a run that is abandoned. Unanswered queries are unknown, for the given reason. */
    List<QueryResult> resultsSoFar(String whyNoMore);
}
