package org.dcdd.runtime.schedule;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.jspecify.annotations.Nullable;

/** Saves the answers of a run and the search of its leading engine. Other methods start again after a stop. */
record CheckpointWriter(CheckpointStore store, ScheduledMethod leader, Collection<QueryStatus> queries) {
    /** @param current the leader's search that is under way, if any */
    void save(@Nullable ScheduledSearch current) {
        Optional<Search.Snapshot> snapshot = Optional.empty();
        if (current != null && leader.savesSearches()) {
            snapshot = current.search.snapshot();
            if (snapshot.isEmpty()) {
                // The last checkpoint may hold this search, and is then worth more than one without it.
                return;
            }
        }
        Map<Integer, Result> ofCurrent = current == null ? Map.of() : current.results(null);
        Assumptions assumed = leader.model.assumptions();
        Map<Integer, Result> done = new TreeMap<>();
        List<ResumeState.OpenQuery> open = new ArrayList<>();
        for (QueryStatus query : queries) {
            boolean isServed = current != null && current.search.queries().contains(query.index);
            Duration time = query.time(isServed ? requireNonNull(current).nanosOfThisTurn() : 0);
            Result found = ofCurrent.get(query.index);
            Result result = !query.isOpen() && !query.isLimited()
                    ? query.result()
                    : found == null ? null : found.withTime(time);
            // A query whose trace a limit has taken stays open for a later run.
            if (result != null && !result.answer().reason().startsWith(Answer.NO_TRACE_YET)) {
                done.put(query.index, result);
            } else {
                open.add(new ResumeState.OpenQuery(
                        query.index, leader.planner.attemptOf(query.index, assumed), time.toMillis()));
            }
        }
        store.save(
                done,
                new ResumeState(
                        assumed.keptInState(),
                        assumed.leastCeiling(),
                        assumed.needsPaths(),
                        assumed.wraps(),
                        assumed.resetsDeadVariables(),
                        open,
                        snapshot.map(Search.Snapshot::summary).orElse(null)),
                snapshot.map(Search.Snapshot::chunks).orElse(chunks -> {}));
    }
}
