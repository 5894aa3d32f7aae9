package org.dcdd.checker.zones;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Bookmark;
import org.dcdd.checker.Result;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.model.Query;

/** For each query that the zone engine is to answer, its result or its next exploration. Any thread may copy it. */
final class Agenda {
    final NavigableMap<Integer, Goal.Plan> pending = new ConcurrentSkipListMap<>();
    final NavigableMap<Integer, Result> results = new ConcurrentSkipListMap<>();

    /** What each query's latest exploration was reduced by, unless symmetry was not looked for. */
    final Map<Integer, Symmetries.Finding> symmetries = new ConcurrentSkipListMap<>();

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

    void settle(int query, Goal.Outcome outcome, Effort effort, long resumedStates) {
        if (outcome instanceof Goal.Done done) {
            results.put(
                    query,
                    new Result(
                            queries.get(query),
                            done.answer(),
                            effort,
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
        settle(query, outcome, Effort.NONE, 0);
    }

    void giveUpTheRest(Answer answer) {
        pending.keySet().forEach(query -> settle(query, new Goal.Done(answer)));
    }

    List<Bookmark.Task> tasks() {
        return pending.entrySet().stream()
                .map(entry -> new Bookmark.Task(
                        entry.getKey(),
                        entry.getValue().attempt(),
                        timeOf(entry.getKey()).toMillis()))
                .toList();
    }

    private Duration timeOf(int query) {
        return timeSpent.getOrDefault(query, Duration.ZERO);
    }
}
