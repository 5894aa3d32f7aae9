package org.dcdd.engine.zones;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;

/** For each query that the zone engine is to answer, its result or its next exploration. Any thread may copy it. */
final class Agenda {
    final NavigableMap<Integer, Goal.Plan> pending = new ConcurrentSkipListMap<>();
    final NavigableMap<Integer, Result> results = new ConcurrentSkipListMap<>();

    /** What each query's latest exploration was reduced by, unless symmetry was not looked for. */
    final Map<Integer, SymmetryAnalysis.Finding> symmetries = new ConcurrentSkipListMap<>();

    private final List<Query> queries;
    private final Map<Integer, Duration> timeSpent = new ConcurrentSkipListMap<>();

    Agenda(List<Query> queries) {
        this.queries = queries;
    }

    Agenda copy() {
        Agenda copy = new Agenda(queries);
        // A query has its result before it stops pending, so in this order none is missed.
        copy.pending.putAll(pending);
        copy.results.putAll(results);
        copy.pending.keySet().removeAll(copy.results.keySet());
        copy.timeSpent.putAll(timeSpent);
        copy.symmetries.putAll(symmetries);
        return copy;
    }

    void spend(int query, Duration time) {
        timeSpent.merge(query, time, Duration::plus);
    }

    void settle(int query, Goal.Outcome outcome, SearchStatistics statistics, long resumedStates) {
        if (outcome instanceof Goal.Done done) {
            results.put(
                    query,
                    new Result(
                            queries.get(query),
                            done.answer(),
                            statistics,
                            resumedStates,
                            timeOf(query),
                            symmetries.get(query),
                            null));
            pending.remove(query);
        } else {
            pending.put(query, ((Goal.Next) outcome).plan());
        }
    }

    /** For a query that has had no exploration. */
    void settle(int query, Goal.Outcome outcome) {
        settle(query, outcome, SearchStatistics.NONE, 0);
    }

    void giveUpTheRest(Answer answer) {
        pending.keySet().forEach(query -> settle(query, new Goal.Done(answer)));
    }

    /** For a checkpoint, which leaves open a query whose trace a limit has taken. */
    Map<Integer, Result> finalResults() {
        Map<Integer, Result> whole = new TreeMap<>(results);
        whole.values().removeIf(result -> result.answer().reason().startsWith(Answer.NO_TRACE_YET));
        return whole;
    }

    /** The queries that have no {@link #finalResults final result}. */
    List<ResumeState.OpenQuery> tasks() {
        Map<Integer, Attempt> open = new TreeMap<>();
        results.keySet().forEach(query -> open.put(query, Attempt.FIRST));
        open.keySet().removeAll(finalResults().keySet());
        pending.forEach((query, plan) -> open.put(query, plan.attempt()));
        return open.entrySet().stream()
                .map(task -> new ResumeState.OpenQuery(
                        task.getKey(), task.getValue(), timeOf(task.getKey()).toMillis()))
                .toList();
    }

    private Duration timeOf(int query) {
        return timeSpent.getOrDefault(query, Duration.ZERO);
    }
}
