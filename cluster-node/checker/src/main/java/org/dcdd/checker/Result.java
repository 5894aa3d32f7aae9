package org.dcdd.checker;

import java.time.Duration;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.model.Query;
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
        Effort effort,
        long resumedStates,
        Duration time,
        Symmetries.@Nullable Finding symmetry,
        @Nullable Opinion opinion) {
    /**
     * What another engine has answered.
     *
     * @param engine empty if none was run
     */
    public record Opinion(String engine, Verdict verdict, String reason, boolean confirms) {}

    public Result(Query query, Answer answer, Effort effort, long resumedStates, Duration time) {
        this(query, answer, effort, resumedStates, time, null, null);
    }

    Result with(Answer checked, Opinion second) {
        return new Result(query, checked, effort, resumedStates, time, symmetry, second);
    }
}
