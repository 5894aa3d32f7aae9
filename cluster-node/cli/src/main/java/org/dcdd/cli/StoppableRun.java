package org.dcdd.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.dcdd.api.QueryResult;

/** A job that one thread runs and others may stop. */
interface StoppableRun {
    /** One result for each query, in their order. */
    List<QueryResult> call();

    /** The first few results, while later queries are still being searched. */
    List<QueryResult> earlyResults();

    /** Asks it to save itself and end. */
    void stop(String reason);

    /** Why it should be given up, if it should: it was asked to stop, and will not do so soon. */
    Optional<String> overdue();

    /** What is left of the time limit, if the run does not count it from the start of the command. */
    default Optional<Duration> timeLeft() {
        return Optional.empty();
    }

    /** For a run that is given up. */
    List<QueryResult> resultsSoFar(String whyNoMore);
}
