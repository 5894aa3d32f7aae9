package org.dcdd.runtime.schedule;

import java.time.Duration;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.api.Progress;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.Rating;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/**
 * Answers the queries of a job with one engine. It runs the searches that the engine plans, starts them again if an assumption
 * turns out wrong, saves checkpoints, and turns every limit and failure into an honest verdict. It can be run once.
 */
public final class QueryScheduler {
    private static final Answer NO_ANSWER = Answer.of(Verdict.UNKNOWN, "the search ended without an answer");

    private final EngineProvider engine;
    private final SearchPlanner planner;
    private final JobOptions options;
    private final WorkerGroup workers;
    private final Consumer<String> warnings;
    private final LimitChecker limits;
    private final ProgressListener listener;
    private List<EngineProvider> alternatives = List.of();
    private SchedulingPolicy policy = SchedulingPolicy.SEQUENTIAL;

    /** The queries that have neither a result nor a search that has begun. */
    private final NavigableSet<Integer> waiting = new TreeSet<>();

    /** The searches that have begun. The first has the turn. */
    private final Deque<ScheduledSearch> searches = new ConcurrentLinkedDeque<>();

    private final Map<Integer, Result> results = new ConcurrentSkipListMap<>();
    private final Map<Integer, Duration> timeSpent = new ConcurrentHashMap<>();
    private AnalysedModel model;
    private @Nullable CheckpointStore checkpoints;

    /** Once it is set, no search goes on, and every open query gets this answer. */
    private @Nullable Answer endOfRun;

    /** @param listener hears of the searches' progress, and may stop them by throwing a {@link StopException} */
    public QueryScheduler(
            EngineProvider engine,
            AnalysedModel model,
            JobOptions options,
            WorkerGroup workers,
            Consumer<String> warnings,
            ProgressListener listener) {
        this.engine = engine;
        this.planner = engine.newPlanner();
        this.model = model;
        this.options = options;
        this.workers = workers;
        this.warnings = warnings;
        this.listener = listener;
        this.limits = new LimitChecker(
                this::pauseOrStop, workers.budgets().get(0), workers.budgets().size());
    }

    /** A query that reaches a limit then names any of these engines that is {@link Rating#RECOMMENDED} for it. */
    public QueryScheduler recommending(List<EngineProvider> engines) {
        alternatives = engines;
        return this;
    }

    public QueryScheduler withPolicy(SchedulingPolicy other) {
        policy = other;
        return this;
    }

    String engineName() {
        return engine.name();
    }

    /** Whether the engine is a fair choice for a query that the user has not asked it for. */
    boolean suits(Query query) {
        return rating(engine, query) != Rating.ON_REQUEST;
    }

    private Rating rating(EngineProvider provider, Query query) {
        return provider.decline(model, query).isPresent() ? Rating.ON_REQUEST : provider.rate(model, query);
    }

    /**
     * Gives a result for each of some queries, by index. With checkpoints, the first limit or failure ends the run, because a
     * further search would take the place of the one that is saved.
     *
     * @param store if it holds an earlier run, that run's open queries are answered instead
     * @param beforeEachSearch sees the results so far, which no later search changes
     * @throws MalformedDataException if the earlier run does not fit the queries
     */
    public Map<Integer, Result> run(
            List<Integer> queries, @Nullable CheckpointStore store, Consumer<Map<Integer, Result>> beforeEachSearch) {
        checkpoints = store;
        Optional<Search> next = Optional.empty();
        if (store != null && store.resumeState().isPresent()) {
            next = resume(store.resumeState().get(), store.chunks());
        } else {
            queries.forEach(this::admit);
        }
        int mostSearches = store != null ? 1 : Math.min(policy.mostSearches(), workers.mostOpenSearches());
        try {
            while (endOfRun == null && !(waiting.isEmpty() && searches.isEmpty())) {
                if (!waiting.isEmpty() && searches.size() < mostSearches) {
                    beforeEachSearch.accept(results);
                    begin(next.orElseGet(this::planNext), mostSearches > 1);
                    next = Optional.empty();
                } else {
                    advance(searches.element());
                }
            }
            if (endOfRun == null) {
                save(null);
            }
        } finally {
            endRun();
        }
        return results;
    }

    /** What is known while another thread is still running the scheduler. A query that is missing has no search under way. */
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        Map<Integer, Result> known = new TreeMap<>();
        // A query has its result before its search is removed, so in this order none is missed.
        searches.forEach(search -> known.putAll(resultsOf(search, Answer.of(Verdict.UNKNOWN, whyNoMore))));
        known.putAll(results);
        return known;
    }

    private void admit(int index) {
        Query query = model.query(index);
        Answer.withoutSearch(query)
                .or(() -> engine.decline(model, query))
                .ifPresentOrElse(answer -> answerWithoutSearch(index, answer), () -> waiting.add(index));
    }

    private void answerWithoutSearch(int query, Answer answer) {
        results.put(query, new Result(model.query(query), answer, SearchStatistics.NONE).withTime(timeOf(query)));
    }

    private Optional<Search> resume(ResumeState saved, Iterator<WordBuffer> chunks) {
        saved.requireFitFor(model.queries().size());
        model = model.under(Assumptions.of(saved));
        for (ResumeState.OpenQuery open : saved.open()) {
            timeSpent.put(open.query(), Duration.ofMillis(open.millis()));
            admit(open.query());
        }
        return planner.resume(context(), saved, List.copyOf(waiting), chunks);
    }

    private SearchContext context() {
        return new SearchContext(model, options, workers, warnings, this::saveIfDue, limits);
    }

    /** With checkpoints, the queries whose searches can be saved come first, and share no search with the others. */
    private Search planNext() {
        List<Integer> saveable = waiting.stream()
                .filter(query -> checkpoints != null && canSave(query))
                .toList();
        List<Integer> candidates = saveable.isEmpty() ? List.copyOf(waiting) : saveable;
        model = model.serving(candidates.get(0));
        return planner.next(context(), candidates);
    }

    private boolean canSave(int query) {
        return engine.canSaveSearchFor(model.query(query));
    }

    private void begin(Search search, boolean pausable) {
        boolean saveable = canSave(search.queries().get(0));
        ScheduledSearch scheduled =
                new ScheduledSearch(search, model.assumptions(), saveable ? this::save : stopped -> {}, pausable);
        if (!saveable) {
            save(null);
        }
        search.queries().forEach(waiting::remove);
        searches.add(scheduled);
    }

    /** Gives the first search its turn. */
    private void advance(ScheduledSearch scheduled) {
        try {
            if (!scheduled.advance(policy.newSlice().get())) {
                searches.add(scheduled);
                searches.remove();
                return;
            }
            results.putAll(resultsOf(scheduled, NO_ANSWER));
        } catch (RuntimeException | OutOfMemoryError thrown) {
            if (!restartsAfter(thrown, scheduled)) {
                fail(scheduled, SearchFailure.of(thrown).orElseThrow(() -> (RuntimeException) thrown));
            }
        }
        searches.remove();
        for (int query : scheduled.search.queries()) {
            timeSpent.merge(query, scheduled.time(), Duration::plus);
            if (!results.containsKey(query)) {
                waiting.add(query);
            }
        }
    }

    private boolean restartsAfter(Throwable thrown, ScheduledSearch scheduled) {
        Optional<Assumptions> corrected = scheduled.assumptions.correctedAfter(thrown, warnings);
        corrected.ifPresent(assumptions -> model = model.under(assumptions));
        return corrected.isPresent();
    }

    private void fail(ScheduledSearch scheduled, SearchFailure failure) {
        Search search = scheduled.search;
        Answer answer = withRecommendation(failure.answer(), search.queries());
        if (failure.scope() == SearchFailure.Scope.JOB
                || (failure.scope() == SearchFailure.Scope.SEARCH
                        && (checkpoints != null || search.failsAllQueries()))) {
            save(scheduled);
            endOfRun = endOfRun == null ? answer : endOfRun;
        }
        results.putAll(resultsOf(scheduled, answer));
    }

    private Answer withRecommendation(Answer answer, List<Integer> queries) {
        return alternatives.stream()
                .filter(other -> StopException.isForLimit(answer.reason())
                        && queries.stream().allMatch(query -> rating(other, model.query(query)) == Rating.RECOMMENDED))
                .findFirst()
                .map(other -> answer.remarking(answer.reason() + "; this model also suits --engine " + other.name()))
                .orElse(answer);
    }

    /** Lets each paused search stop at its next report, so that it frees its memory, and gives the other open queries their answer. */
    private void endRun() {
        Answer answer = endOfRun == null ? NO_ANSWER : endOfRun;
        endOfRun = answer;
        while (!searches.isEmpty()) {
            if (searches.element().isPaused()) {
                advance(searches.element());
            } else {
                waiting.addAll(searches.remove().search.queries());
            }
        }
        waiting.forEach(query -> answerWithoutSearch(query, answer));
    }

    private void saveIfDue(Progress progress) {
        limits.report(progress);
        if (checkpoints != null && checkpoints.isDue()) {
            save(searches.element());
        }
    }

    private void pauseOrStop(Progress progress) {
        listener.report(progress);
        if (endOfRun == null) {
            searches.element().pauseIfSliceIsOver();
        }
        if (endOfRun != null) {
            throw StopException.job(endOfRun.reason());
        }
    }

    /** @param current the search that is under way, if any */
    private void save(@Nullable ScheduledSearch current) {
        if (checkpoints == null) {
            return;
        }
        Map<Integer, Result> done = new TreeMap<>(results);
        Map<Integer, Duration> open = new TreeMap<>();
        Stream.concat(waiting.stream(), results.keySet().stream()).forEach(query -> open.put(query, timeOf(query)));
        Optional<Search.Snapshot> snapshot = Optional.empty();
        if (current != null) {
            if (canSave(current.search.queries().get(0))) {
                snapshot = current.search.snapshot();
                if (snapshot.isEmpty()) {
                    // The last checkpoint may hold this search, and is then worth more than one without it.
                    return;
                }
            }
            done.putAll(resultsOf(current, null));
            current.search
                    .queries()
                    .forEach(query -> open.put(query, timeOf(query).plus(current.time())));
        }
        // A query whose trace a limit has taken stays open for a later run.
        done.values().removeIf(result -> result.answer().reason().startsWith(Answer.NO_TRACE_YET));
        open.keySet().removeAll(done.keySet());
        Assumptions assumed = model.assumptions();
        List<ResumeState.OpenQuery> attempts = open.entrySet().stream()
                .map(query -> new ResumeState.OpenQuery(
                        query.getKey(),
                        planner.attemptOf(query.getKey(), assumed),
                        query.getValue().toMillis()))
                .toList();
        checkpoints.save(
                done,
                new ResumeState(
                        assumed.keptInState(),
                        assumed.leastCeiling(),
                        assumed.needsPaths(),
                        assumed.wraps(),
                        attempts,
                        snapshot.map(Search.Snapshot::summary).orElse(null)),
                snapshot.map(Search.Snapshot::chunks).orElse(chunks -> {}));
    }

    private Map<Integer, Result> resultsOf(ScheduledSearch scheduled, @Nullable Answer otherwise) {
        Map<Integer, Result> found = new TreeMap<>(scheduled.search.results(otherwise));
        found.replaceAll((query, result) -> result.withTime(timeOf(query).plus(scheduled.time())));
        return found;
    }

    private Duration timeOf(int query) {
        return timeSpent.getOrDefault(query, Duration.ZERO);
    }
}
