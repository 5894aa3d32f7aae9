package org.dcdd.runtime.checkpoint;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.zone.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * The state of the unanswered queries, from which a job resumes. Checkpoints store the components' names.
 *
 * @param keptInState the {@code meta} variables that are treated as ordinary ones
 * @param leastCeiling a lower limit for the guessed ceiling on computed clock bounds
 * @param wraps whether a result beyond 32 bits has occurred; false if a checkpoint does not say
 * @param resetsDeadVariables false if a checkpoint does not say
 * @param search the running exploration, if its chunks are saved too
 */
public record ResumeState(
        List<String> keptInState,
        int leastCeiling,
        boolean needsPaths,
        boolean wraps,
        boolean resetsDeadVariables,
        List<OpenQuery> open,
        @Nullable SavedSearch search) {
    /** @param millis the time that the query's explorations have taken */
    public record OpenQuery(int query, Attempt attempt, long millis) {}

    /**
     * The summary of a saved exploration.
     *
     * @param leader the query that gave it its precision, which may have been answered since
     * @param queries the queries that it still serves
     * @param layout a checksum of the names and ranges of the variables, locations and clocks, and of the symmetry
     * @param shortest whether its first witness will be a shortest
     * @param reduced whether it uses symmetry reduction
     * @param mark its counters
     */
    public record SavedSearch(
            OpenQuery leader,
            List<Integer> queries,
            long layout,
            boolean keepsPaths,
            boolean shortest,
            boolean reduced,
            SavedCounts mark) {}

    /**
     * The counters of a saved search.
     *
     * @param ranksByProgress whether the search has switched to a topological order
     * @param takenMoves the words of a bit set of the edges that have been taken, or null if unknown
     * @param hasPruned whether a stubborn set has left out an action; false if a checkpoint does not say
     */
    public record SavedCounts(
            long discreteStates,
            long exploredStates,
            boolean ranksByProgress,
            @Nullable List<Long> takenMoves,
            boolean hasPruned) {
        public SearchStatistics asStatistics() {
            return SearchStatistics.counted(BigInteger.valueOf(discreteStates), exploredStates);
        }
    }

    /** @throws MalformedDataException if no engine could have saved this state for a job with so many queries */
    public void requireFitFor(int queryCount) {
        Stream.concat(open.stream(), Stream.ofNullable(search).map(SavedSearch::leader))
                .forEach(openQuery -> {
                    MalformedDataException.require(
                            openQuery.query() >= 0 && openQuery.query() < queryCount,
                            "a query that the job does not have");
                    int horizon = openQuery.attempt().horizon();
                    boolean needsHorizon = openQuery.attempt().kind() == Attempt.Kind.HORIZON
                            || openQuery.attempt().kind() == Attempt.Kind.FASTEST;
                    MalformedDataException.require(
                            horizon >= (needsHorizon ? 1 : 0) && horizon <= Bounds.MAX_CONSTANT,
                            "a horizon that no search has");
                });
    }
}
