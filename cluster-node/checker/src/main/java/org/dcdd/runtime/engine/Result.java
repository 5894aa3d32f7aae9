package org.dcdd.runtime.engine;

import java.time.Duration;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * An answer, and what the search that gave it had done by its end. Queries that shared a search have the same figures.
 *
 * @param resumedStates how many of the explored states came from a checkpoint
 * @param symmetry if the zone engine has looked for any
 * @param opinion that of a second engine, in a cross-check
 */
public record Result(
        Query query,
        Answer answer,
        SearchStatistics statistics,
        long resumedStates,
        Duration time,
        SymmetryAnalysis.@Nullable Finding symmetry,
        @Nullable CrossCheckResult opinion) {
    /**
     * What another engine has answered.
     *
     * @param engine empty if none was run
     */
    public record CrossCheckResult(String engine, Verdict verdict, String reason, boolean confirms) {}

    public Result(Query query, Answer answer, SearchStatistics statistics, long resumedStates, Duration time) {
        this(query, answer, statistics, resumedStates, time, null, null);
    }

    public Result with(Answer checked, CrossCheckResult second) {
        return new Result(query, checked, statistics, resumedStates, time, symmetry, second);
    }
}
