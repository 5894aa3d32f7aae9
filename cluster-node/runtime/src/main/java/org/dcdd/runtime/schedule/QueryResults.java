package org.dcdd.runtime.schedule;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;

/** The queries of one run of the scheduler. It decides which search's result stands for each of them. */
final class QueryResults {
    private final Map<Integer, QueryStatus> queries = new ConcurrentSkipListMap<>();
    private final Portfolio portfolio;
    private final OpenSearches searches;
    private Duration leastExtension = Duration.ZERO;
    private boolean keepsLimitedQueries;

    QueryResults(Portfolio portfolio, OpenSearches searches) {
        this.portfolio = portfolio;
        this.searches = searches;
    }

    /** Call before the first search. */
    void configure(SchedulingPolicy policy, boolean savesCheckpoints) {
        leastExtension = policy.leastExtension();
        keepsLimitedQueries = savesCheckpoints;
    }

    void add(QueryStatus query) {
        queries.put(query.index, query);
    }

    /** A view, in the order of the indices. */
    Collection<QueryStatus> all() {
        return queries.values();
    }

    /** May be called from any thread. */
    Map<Integer, Result> resultsSoFar(String whyNoMore) {
        Map<Integer, Result> known = new TreeMap<>();
        // A query has its result before its search is removed, so in this order none is missed.
        for (ScheduledSearch search : searches) {
            search.results(Answer.of(Verdict.UNKNOWN, whyNoMore)).forEach((query, result) -> {
                if (isAnswer(result)
                        || (search.method.role != ScheduledMethod.Role.HELPER && !known.containsKey(query))) {
                    known.put(query, withMembers(status(query).complete(result, search.nanosOfThisTurn())));
                }
            });
        }
        known.putAll(results());
        return known;
    }

    Map<Integer, Result> results() {
        Map<Integer, Result> known = new TreeMap<>();
        queries.forEach((index, query) ->
                Optional.ofNullable(query.result()).ifPresent(it -> known.put(index, withMembers(it))));
        return known;
    }

    /** Every verdict on a cluster lists the members, even if the method that found it stored nothing on them. */
    private Result withMembers(Result result) {
        SearchStatistics statistics = result.statistics();
        return result.answer().verdict().isExact() && statistics.members().isEmpty()
                ? result.withStatistics(statistics.withEmptyShares(portfolio.leader.workers.addresses()))
                : result;
    }

    QueryStatus status(int query) {
        return requireNonNull(queries.get(query));
    }

    List<QueryStatus> open() {
        return queries.values().stream().filter(QueryStatus::isOpen).toList();
    }

    private static boolean isAnswer(Result result) {
        return result.answer().verdict().isExact() || result.answer().verdict() == Verdict.ERROR;
    }

    /** Takes any method's answer. Without one, only the leader's result counts, once the other methods have ended. */
    void offer(ScheduledSearch search, int index, Result result, boolean byLimit) {
        QueryStatus query = status(index);
        boolean leads = search.method.role == ScheduledMethod.Role.LEADER;
        if (!query.isOpen()) {
            return;
        } else if (isAnswer(result) || (leads && result.answer().verdict() == Verdict.UNSUPPORTED)) {
            query.source = search;
            settle(query, result, false);
        } else if (leads && query.fallback() == null) {
            query.giveUp(result, byLimit, leastExtension);
        }
    }

    void settle(QueryStatus query, Result result, boolean byLimit) {
        query.settle(result, byLimit);
        portfolio.withdraw(query.index);
        // A saved search keeps a query whose time is up, so that a later run can go on with it.
        if (!byLimit || !keepsLimitedQueries) {
            searches.forEach(search -> search.search.withdraw(query.index));
        }
    }

    /** The result has the counts of the job's own engine. */
    void settleAtLimit(QueryStatus query, Answer answer) {
        Result result = query.fallback();
        for (ScheduledSearch search : searches) {
            if (result == null && search.method.role != ScheduledMethod.Role.HELPER) {
                result = search.results(answer).get(query.index);
                query.source = result == null ? null : search;
            }
        }
        Query asked = portfolio.leader.model.query(query.index);
        settle(query, result != null ? result : new Result(asked, answer, SearchStatistics.NONE), true);
    }

    /** Call once the search has ended, when it has measured its memory. */
    void completeStatistics(ScheduledSearch search) {
        search.results(QueryScheduler.NO_ANSWER).forEach((index, result) -> {
            if (search.equals(status(index).source)) {
                status(index).source = null;
                status(index).replaceStatistics(result);
            }
        });
    }
}
