package org.dcdd.runtime.engine;

import java.time.Duration;
import java.util.List;
import org.dcdd.api.QueryResult;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.ProcessorTime;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a query, with the statistics of the search that gave it. Queries that shared a search have the same
 * figures.
 *
 * @param origin how the search was made
 * @param time that of all the query's searches, which the scheduler measures
 * @param crossCheck null unless a cross-check was asked for
 */
public record Result(
        Query query,
        Answer answer,
        SearchStatistics statistics,
        Origin origin,
        Duration time,
        QueryResult.@Nullable CrossCheck crossCheck) {
    /**
     * How a result came about.
     *
     * @param engine the scheduler fills this in; it is empty if there was no search
     * @param resumedStates how many of the explored states came from a checkpoint
     * @param symmetry null unless the engine has looked for any
     * @param reductions the other reductions that have left out some states
     * @param processorTime that of the search in this run, which the scheduler fills in too
     */
    public record Origin(
            String engine,
            long resumedStates,
            SymmetryAnalysis.@Nullable Finding symmetry,
            List<String> reductions,
            ProcessorTime processorTime) {
        /** The origin as a search knows it. */
        public Origin(long resumedStates, SymmetryAnalysis.@Nullable Finding symmetry, List<String> reductions) {
            this("", resumedStates, symmetry, reductions, ProcessorTime.ZERO);
        }
    }

    public Result(Query query, Answer answer, SearchStatistics statistics) {
        this(query, answer, statistics, new Origin(0, null, List.of()), Duration.ZERO, null);
    }

    public Result withOrigin(Origin other) {
        return new Result(query, answer, statistics, other, time, crossCheck);
    }

    public Result madeBy(String engine, ProcessorTime spent) {
        return withOrigin(new Origin(engine, origin.resumedStates(), origin.symmetry(), origin.reductions(), spent));
    }

    public Result withStatistics(SearchStatistics other) {
        return new Result(query, answer, other, origin, time, crossCheck);
    }

    public Result withTime(Duration spent) {
        return new Result(query, answer, statistics, origin, spent, crossCheck);
    }

    public Result withAnswer(Answer other) {
        return new Result(query, other, statistics, origin, time, crossCheck);
    }

    public Result withCrossCheck(Answer checked, QueryResult.CrossCheck second) {
        return new Result(query, checked, statistics, origin, time, second);
    }
}
