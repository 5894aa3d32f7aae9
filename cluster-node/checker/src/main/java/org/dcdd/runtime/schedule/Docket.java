package org.dcdd.runtime.schedule;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Verdict;
import org.jspecify.annotations.Nullable;

/** The queries of an engine whose searches cannot be saved: which are open, and the results of the others. Any thread may read those. */
public final class Docket {
    private final List<Query> queries;
    private final NavigableMap<Integer, Result> results = new ConcurrentSkipListMap<>();
    private final Set<Integer> open = new ConcurrentSkipListSet<>();
    private @Nullable CheckpointStore checkpoints;

    /** Why a search has ended early, and whether no further one may begin. */
    public record Setback(Answer answer, boolean endsRun) {}

    public Docket(List<Query> queries) {
        this.queries = queries;
    }

    /** Opens the queries that the journal has no answer to. */
    public void begin(@Nullable CheckpointStore kept) {
        checkpoints = kept;
        Optional<ResumeState> bookmark = kept == null ? Optional.empty() : kept.bookmark();
        bookmark.ifPresent(saved -> saved.requireFitFor(queries.size()));
        open.addAll(bookmark.map(saved -> saved.open().stream().map(ResumeState.OpenQuery::query))
                .orElseGet(() -> IntStream.range(0, queries.size()).boxed())
                .toList());
    }

    public List<Integer> open() {
        return List.copyOf(open);
    }

    public Map<Integer, Result> results() {
        return results;
    }

    public void settle(int query, Result result) {
        results.put(query, result);
        open.remove(query);
    }

    public void settleWithoutSearch(int query, Answer answer) {
        settle(query, withoutSearch(query, answer));
    }

    private Result withoutSearch(int query, Answer answer) {
        return new Result(queries.get(query), answer, SearchStatistics.NONE, 0, Duration.ZERO);
    }

    /** Runs a search, and returns the limit or the failure that it meets. With a journal, any of those ends the run. */
    public Optional<Setback> attempt(Runnable search) {
        try {
            search.run();
            return Optional.empty();
        } catch (StopException stop) {
            return setback(String.valueOf(stop.getMessage()), stop.endsJob());
        } catch (ChainFailure | CapacityException failure) {
            return setback(String.valueOf(failure.getMessage()), false);
        } catch (OutOfMemoryError e) {
            return setback(StopException.heapIsFull(), false);
        }
    }

    private Optional<Setback> setback(String reason, boolean endsJob) {
        return Optional.of(new Setback(Answer.of(Verdict.UNKNOWN, reason), endsJob || checkpoints != null));
    }

    /** Enters a result after a setback. If the run ends, a query that lacks its verdict or its trace stays open for a later one. */
    public void concede(int query, Result result, Setback setback) {
        Answer answer = result.answer();
        if (setback.endsRun()
                && (answer.verdict() == Verdict.UNKNOWN || answer.reason().equals(Answer.NO_TRACE_YET))) {
            results.put(query, result);
        } else {
            settle(query, result);
        }
    }

    /** Saves, and gives each query that has no result the setback's answer. */
    public Map<Integer, Result> endAfter(Setback setback) {
        save();
        open.forEach(query -> results.putIfAbsent(query, withoutSearch(query, setback.answer())));
        return results;
    }

    public void save() {
        if (checkpoints != null) {
            Map<Integer, Result> settled = new TreeMap<>(results);
            settled.keySet().removeAll(open);
            checkpoints.save(settled, ResumeState.unbegun(open), chunks -> {});
        }
    }
}
