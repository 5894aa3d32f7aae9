package org.dcdd.runtime.schedule;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Query;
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
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/**
 * Answers the queries of a job. It gives time slices to the searches that its engines plan, takes the first answer to
 * each query, starts a search again if an assumption turns out wrong, saves checkpoints, and turns every limit and
 * failure into an honest verdict. It can be run once.
 */
public final class QueryScheduler {
    static final Answer NO_ANSWER = Answer.of(Verdict.UNKNOWN, "the search ended without an answer");
    private static final Answer QUERY_TIME_IS_UP = Answer.of(Verdict.UNKNOWN, StopException.QUERY_TIME_IS_UP);

    private final Portfolio portfolio;
    private final ScheduledMethod leader;
    private final Consumer<String> warnings;
    private final ProgressListener listener;
    private final OpenSearches searches;
    private final QueryResults queries;
    private final long queryLimitNanos;
    private List<EngineProvider> alternatives = List.of();
    private SchedulingPolicy policy = SchedulingPolicy.SEQUENTIAL;
    private @Nullable CheckpointWriter checkpoints;
    private String activity = "";

    /** Whether the last checkpoint holds a search that only a query's own time limit has ended. */
    private boolean keepsLastCheckpoint;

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
        this.portfolio = new Portfolio(engine, model, options, workers);
        this.leader = portfolio.leader;
        this.warnings = warnings;
        this.listener = listener;
        this.searches = new OpenSearches(workers.budgets().get(0).bytes());
        this.queries = new QueryResults(portfolio, searches);
        this.queryLimitNanos =
                options.find(CommonOptions.QUERY_TIMEOUT).map(Duration::toNanos).orElse(Long.MAX_VALUE);
    }

    /** A query that reaches a limit then names any of these engines that is {@link Rating#RECOMMENDED} for it. */
    public QueryScheduler recommending(List<EngineProvider> engines) {
        alternatives = engines;
        return this;
    }

    /** The {@link EngineProvider#portfolioMethods} of these engines then work on the hard queries too. */
    public QueryScheduler helpedBy(List<EngineProvider> engines) {
        engines.forEach(portfolio::addHelpers);
        return this;
    }

    public QueryScheduler withPolicy(SchedulingPolicy other) {
        policy = other;
        return this;
    }

    String engineName() {
        return leader.engine.name;
    }

    /** Whether the engine is a fair choice for a query that the user has not asked it for. */
    boolean suits(Query query) {
        return rating(leader.engine, query) != Rating.ON_REQUEST;
    }

    private Rating rating(EngineProvider engine, Query query) {
        return engine.decline(leader.model, query).isPresent() ? Rating.ON_REQUEST : engine.rate(leader.model, query);
    }

    /**
     * Gives a result for each of some queries, by index. With checkpoints, the first limit or failure of the leading
     * engine ends the run, because a further search would take the place of the one that is saved.
     *
     * @param store if it holds an earlier run, that run's open queries are answered instead
     * @param beforeEachTurn sees the results so far, of which only the statistics can still change
     * @throws MalformedDataException if the earlier run does not fit the queries
     */
    public Map<Integer, Result> run(
            List<Integer> indices, @Nullable CheckpointStore store, Consumer<Map<Integer, Result>> beforeEachTurn) {
        checkpoints = store == null ? null : new CheckpointWriter(store, leader, queries.all());
        queries.configure(policy, store != null);
        SearchStarter starter = new SearchStarter(portfolio, searches, queries, policy, checkpoints, this::newSearch);
        if (store != null && store.resumeState().isPresent()) {
            resume(store.resumeState().get(), store.chunks(), starter);
        } else {
            indices.forEach(index -> admit(index, Duration.ZERO));
        }
        try {
            while (endOfRun == null && prepareTurn(starter)) {
                beforeEachTurn.accept(queries.results());
                activity = searches.describe(
                        queries.open().stream().map(query -> query.index).toList());
                advance(searches.next());
            }
        } finally {
            endRun();
        }
        return queries.results();
    }

    /** What is known while another thread is still running the scheduler. A query that is missing has no search under way. */
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        return queries.resultsSoFar(whyNoMore);
    }

    private void admit(int index, Duration earlierTime) {
        Query query = leader.model.query(index);
        QueryStatus status = new QueryStatus(index, earlierTime);
        queries.add(status);
        Answer.withoutSearch(query)
                .or(() -> leader.engine.decline(leader.model, query))
                .ifPresentOrElse(
                        answer -> status.settle(new Result(query, answer, SearchStatistics.NONE), false),
                        () -> portfolio.admit(index));
    }

    private void resume(ResumeState saved, Iterator<WordBuffer> chunks, SearchStarter starter) {
        saved.requireFitFor(leader.model.queries().size());
        leader.model = leader.model.under(Assumptions.of(saved));
        saved.open().forEach(open -> admit(open.query(), Duration.ofMillis(open.millis())));
        starter.resume(saved, chunks);
    }

    private ScheduledSearch newSearch(
            ScheduledMethod method, WorkerGroup workers, Function<SearchContext, Search> planner) {
        // Only the leader's warnings concern the user: another method's may be about a search that is dropped.
        Consumer<String> heard = method.role == ScheduledMethod.Role.HELPER ? warning -> {} : warnings;
        return new ScheduledSearch(method, workers, policy, heard, new Reports(), planner);
    }

    /** Ends the searches that are no longer worth their time or memory, begins others, and tells whether any is open. */
    private boolean prepareTurn(SearchStarter starter) {
        for (QueryStatus query : queries.open()) {
            if (query.nanos() >= queryLimitNanos) {
                queries.settleAtLimit(query, QUERY_TIME_IS_UP);
            }
        }
        for (ScheduledSearch search : searches) {
            if (!starter.updateShare(search)) {
                boolean givesStatistics = queries.all().stream().anyMatch(query -> search.equals(query.source));
                stop(
                        search,
                        givesStatistics
                                ? StopException.search(StopException.QUERY_TIME_IS_UP)
                                : StopException.discard());
            }
        }
        starter.dropStalledSearches(search -> stop(search, StopException.discard()));
        while (searches.exceedBudget()) {
            ScheduledSearch search = searches.toMakeRoom(starter::mayBeStartedAgain);
            stop(search, StopException.discard());
            // The need doubles with each such stop, so that the search runs alone at last.
            postpone(search, 2 * Math.max(search.bytes(), search.reservedBytes));
        }
        starter.handOverMembers(search -> stop(search, StopException.discard()));
        if (endOfRun == null) {
            starter.beginSearches();
        }
        for (QueryStatus query : queries.open()) {
            Result fallback = query.fallback();
            if (fallback != null
                    && searches.stream().noneMatch(it -> it.search.queries().contains(query.index))) {
                queries.settle(query, fallback, query.isLimited());
            }
        }
        return !searches.isEmpty();
    }

    /** Gives a search its turn. */
    private void advance(ScheduledSearch search) {
        long before = search.nanos();
        try {
            boolean ended;
            try {
                ended = search.advance();
            } finally {
                recordTurn(search, search.nanos() - before);
            }
            if (ended) {
                search.results(NO_ANSWER).forEach((query, result) -> queries.offer(search, query, result, false));
                searches.remove(search);
                requeue(search);
                queries.completeStatistics(search);
            } else {
                search.finalResults().forEach((query, result) -> queries.offer(search, query, result, false));
            }
        } catch (RuntimeException | OutOfMemoryError thrown) {
            try {
                fail(search, thrown);
            } finally {
                searches.remove(search);
            }
        }
    }

    private void recordTurn(ScheduledSearch search, long nanos) {
        search.weightedNanos += nanos / search.share;
        search.search.queries().forEach(query -> queries.status(query).recordTurn(search, nanos));
    }

    /** Lets a search end at its next report, which frees its memory. It may still answer a query before that. */
    private void stop(ScheduledSearch search, StopException reason) {
        search.requestStop(reason);
        if (search.isPaused()) {
            advance(search);
        } else {
            searches.remove(search);
        }
    }

    /** The queries that a search has left without a result need another of the same method. */
    private void requeue(ScheduledSearch search) {
        Set<Integer> ended = search.results(NO_ANSWER).keySet();
        search.search.queries().stream()
                .filter(query -> queries.status(query).isOpen() && !ended.contains(query))
                .forEach(search.method.waiting::add);
    }

    private void postpone(ScheduledSearch search, long neededBytes) {
        for (int query : search.search.queries()) {
            if (queries.status(query).isOpen()
                    && (search.method != leader || queries.status(query).fallback() == null)) {
                search.method.waiting.add(query);
                search.method.neededBytes.merge(query, Math.min(neededBytes, searches.budget), Math::max);
            }
        }
    }

    private void fail(ScheduledSearch search, Throwable thrown) {
        ScheduledMethod method = search.method;
        Optional<Assumptions> corrected = search.assumptions.correctedAfter(thrown, warnings);
        if (corrected.isPresent()) {
            method.model = method.model.under(corrected.get());
            postpone(search, 0);
            queries.completeStatistics(search);
            return;
        }
        SearchFailure failure = SearchFailure.of(thrown).orElseThrow(() -> (RuntimeException) thrown);
        if (thrown instanceof StopException stop && stop.discardsSearch()) {
            return;
        }
        search.results(null).forEach((query, result) -> queries.offer(search, query, result, false));
        boolean sharedTheHeap =
                failure.isFullHeap() && searches.stream().anyMatch(it -> it != search && it.bytes() > 0);
        boolean hasOpenQuery = search.search.queries().stream()
                .anyMatch(query -> queries.status(query).isOpen());
        Answer answer = withRecommendation(failure.answer(), search.search.queries());
        if (failure.scope() == SearchFailure.Scope.JOB
                || (failure.scope() == SearchFailure.Scope.SEARCH
                        && method == leader
                        && hasOpenQuery
                        && (checkpoints != null || search.search.failsAllQueries()))) {
            save(search);
            endOfRun = endOfRun == null ? answer : endOfRun;
        } else if (sharedTheHeap) {
            postpone(search, leader.workers.budgets().get(0).bytes());
            queries.completeStatistics(search);
            return;
        }
        keepsLastCheckpoint |= method == leader && !hasOpenQuery;
        boolean byLimit = failure.scope() != SearchFailure.Scope.QUERIES;
        search.results(answer).forEach((query, result) -> queries.offer(search, query, result, byLimit));
        requeue(search);
        queries.completeStatistics(search);
    }

    private Answer withRecommendation(Answer answer, List<Integer> served) {
        return alternatives.stream()
                .filter(other -> StopException.isForLimit(answer.reason())
                        && served.stream()
                                .allMatch(query -> rating(other, leader.model.query(query)) == Rating.RECOMMENDED))
                .findFirst()
                .map(other -> answer.remarking(answer.reason() + "; this model also suits --engine " + other.name))
                .orElse(answer);
    }

    /** Stops the paused searches, so that they free their memory, and gives the open queries their answer. */
    private void endRun() {
        boolean finished =
                endOfRun == null && searches.isEmpty() && queries.open().isEmpty();
        Answer answer = endOfRun == null ? NO_ANSWER : endOfRun;
        endOfRun = answer;
        for (ScheduledSearch search : searches) {
            stop(search, search.method == leader ? StopException.job(answer.reason()) : StopException.discard());
        }
        queries.open().forEach(query -> queries.settleAtLimit(query, answer));
        if (finished && checkpoints != null && !keepsLastCheckpoint) {
            checkpoints.save(null);
        }
    }

    private void save(ScheduledSearch search) {
        if (checkpoints != null && search.method == leader) {
            keepsLastCheckpoint = false;
            checkpoints.save(search);
        }
    }

    /** Forwards the figures of the oldest search, so that they do not jump with each turn. */
    private final class Reports implements ScheduledSearch.Observer {
        @Override
        public boolean reported(ScheduledSearch search) {
            listener.report(searches.oldest().latest().withActivity(activity));
            return searches.exceedBudget();
        }

        @Override
        public void atSafePoint(ScheduledSearch search) {
            if (checkpoints != null && checkpoints.store().isDue()) {
                save(search);
            }
        }

        @Override
        public void beforeClosingAtStop(ScheduledSearch search) {
            if (search.method.savesSearches()) {
                save(search);
            }
        }
    }
}
