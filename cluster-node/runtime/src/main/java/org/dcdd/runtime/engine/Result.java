package org.dcdd.runtime.engine;

import java.time.Duration;
import org.dcdd.api.QueryResult;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a query, with the statistics of the search that gave it. Queries that shared a search have the same figures.
 *
 * @param resumedStates how many of the explored states came from a checkpoint
 * @param time that of all the query's searches, which the scheduler measures
 * @param symmetry null unless the engine has looked for any
 * @param crossCheck null unless a cross-check was asked for
 */
public record Result(
        Query query,
        Answer answer,
        SearchStatistics statistics,
        long resumedStates,
        Duration time,
        SymmetryAnalysis.@Nullable Finding symmetry,
        QueryResult.@Nullable CrossCheck crossCheck) {

    public Result(Query query, Answer answer, SearchStatistics statistics) {
        this(query, answer, statistics, 0, Duration.ZERO, null, null);
    }

    public Result withTime(Duration spent) {
        return new Result(query, answer, statistics, resumedStates, spent, symmetry, crossCheck);
    }

    public Result withCrossCheck(Answer checked, QueryResult.CrossCheck second) {
        return new Result(query, checked, statistics, resumedStates, time, symmetry, second);
    }
}
