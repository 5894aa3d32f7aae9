package org.dcdd.runtime.checkpoint;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.zone.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * Where an engine stands with the queries that have no answer yet. Checkpoints hold it under these names.
 *
 * @param keptInState the {@code meta} variables that are treated as ordinary ones
 * @param leastCeiling no computed clock bound is taken to be larger than this, or than the analysis's own guess
 * @param wraps whether a result beyond 32 bits has been met; false if a checkpoint does not say
 * @param search the exploration that is under way, if its pieces are saved too
 */
public record ResumeState(
        List<String> keptInState,
        int leastCeiling,
        boolean needsPaths,
        boolean wraps,
        List<OpenQuery> open,
        @Nullable SavedSearch search) {
    /** @param millis the time that the query's explorations have taken */
    public record OpenQuery(int query, Attempt attempt, long millis) {}

    /**
     * One exploration.
     *
     * @param leader the task that gave it its precision, which may have been finished since
     * @param queries those that it still serves
     * @param layout a checksum of the names and ranges of everything that a state numbers
     * @param shortest whether its first witness will be a shortest
     * @param reduced whether its states stand for all their renamings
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
     * How far a saved search had come.
     *
     * @param takenMoves the words of a bit set of the edges that have been taken, if that is known
     */
    public record SavedCounts(
            long discreteStates,
            long exploredStates,
            boolean ranksByProgress,
            @Nullable List<Long> takenMoves) {}

    /** @throws MalformedDataException unless some engine could have saved it for so many queries */
    public void requireFitFor(int queryCount) {
        Stream.concat(open.stream(), Stream.ofNullable(search).map(SavedSearch::leader))
                .forEach(openQuery -> {
                    MalformedDataException.require(
                            openQuery.query() >= 0 && openQuery.query() < queryCount, "a query that the job does not have");
                    int horizon = openQuery.attempt().horizon();
                    boolean needsHorizon = openQuery.attempt().kind() == Attempt.Kind.HORIZON
                            || openQuery.attempt().kind() == Attempt.Kind.FASTEST;
                    MalformedDataException.require(
                            horizon >= (needsHorizon ? 1 : 0) && horizon <= Bounds.MAX_CONSTANT,
                            "a horizon that no search has");
                });
    }
}
