package org.dcdd.runtime.schedule;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.engine.PortfolioMethod;
import org.dcdd.runtime.engine.ProgressCurve;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/** Decides which searches begin, on which workers, and with which share of the time. */
final class SearchStarter {
    /** Makes a search that reports to the scheduler. */
    @FunctionalInterface
    interface Factory {
        ScheduledSearch create(ScheduledMethod method, WorkerGroup workers, Function<SearchContext, Search> planner);
    }

    private final Portfolio portfolio;
    private final ScheduledMethod leader;
    private final OpenSearches searches;
    private final QueryResults queries;
    private final SchedulingPolicy policy;
    private final @Nullable CheckpointWriter checkpoints;
    private final Factory factory;

    /** Whether the leader has one search at a time, because a checkpoint or the members can hold only one. */
    private final boolean exclusive;

    SearchStarter(
            Portfolio portfolio,
            OpenSearches searches,
            QueryResults queries,
            SchedulingPolicy policy,
            @Nullable CheckpointWriter checkpoints,
            Factory factory) {
        this.portfolio = portfolio;
        this.leader = portfolio.leader;
        this.searches = searches;
        this.queries = queries;
        this.policy = policy;
        this.checkpoints = checkpoints;
        this.factory = factory;
        exclusive = checkpoints != null || leader.workers.mostOpenSearches() == 1;
        if (exclusive) {
            portfolio.addTrials();
        }
    }

    /** Begins with the search of a checkpoint, if that can go on, and otherwise with the leader's next. */
    void resume(ResumeState saved, Iterator<WordBuffer> chunks) {
        if (!leader.waiting.isEmpty()) {
            List<Integer> waiting = List.copyOf(leader.waiting);
            add(factory.create(
                    leader,
                    leader.workers,
                    context -> leader.planner
                            .resume(context, saved, waiting, chunks)
                            .orElseGet(() -> {
                                List<Integer> candidates = List.copyOf(leader.waiting);
                                leader.model = leader.model.serving(candidates.get(0));
                                return leader.planner.next(context.withModel(leader.model), candidates);
                            })));
        }
    }

    /** Each method begins at most one search, so that easy queries are answered one after another. */
    void beginSearches() {
        boolean workersAreFree = searches.stream()
                .noneMatch(search -> search.method == leader || (isOnMembers(search) && checkpoints == null));
        if (!exclusive || workersAreFree) {
            begin(leader, leader.workers, List.copyOf(leader.waiting));
        }
        for (ScheduledMethod method : portfolio.others()) {
            begin(
                    method,
                    method.workers,
                    method.waiting.stream()
                            .filter(query -> mayJoin(method, queries.status(query)))
                            .toList());
        }
    }

    private boolean isOnMembers(ScheduledSearch search) {
        return search.workers.mostOpenSearches() == 1;
    }

    private boolean mayJoin(ScheduledMethod method, QueryStatus query) {
        long headStart = policy.headStart().toNanos();
        boolean isHard = method.role == ScheduledMethod.Role.TRIAL
                ? searches.stream().anyMatch(search -> search.method == leader && search.nanos() >= headStart)
                : query.leaderNanos >= headStart || query.fallback() != null;
        return isHard
                && method.lastDropped(query.index).allowsNextTry(query)
                && portfolio.share(method, query, new ProgressCurve()) > 0
                && method.appliesTo(query.index);
    }

    private void begin(ScheduledMethod method, WorkerGroup workers, List<Integer> candidates) {
        List<Integer> fitting = candidates.stream()
                .filter(query -> searches.hasRoomFor(method.neededBytes.getOrDefault(query, 0L))
                        || (exclusive && method == leader))
                .toList();
        List<ScheduledSearch> own =
                searches.stream().filter(search -> search.method == method).toList();
        if (fitting.isEmpty()
                || own.size() >= policy.mostSearches()
                || own.stream().anyMatch(search -> !search.isPaused())) {
            return;
        }
        method.model = method.model.serving(fitting.get(0));
        add(factory.create(method, workers, context -> method.planner.next(context, fitting)));
    }

    private void add(ScheduledSearch search) {
        List<Integer> served = search.search.queries();
        if (checkpoints != null && search.method == leader && !leader.savesSearches()) {
            checkpoints.save(null);
        }
        served.forEach(search.method.waiting::remove);
        search.reservedBytes = search.method.neededBytes.getOrDefault(served.get(0), 0L);
        search.share = share(search);
        searches.add(search, policy.slice());
    }

    private double share(ScheduledSearch search) {
        return search.search.queries().stream()
                .map(queries::status)
                .filter(QueryStatus::isOpen)
                .mapToDouble(query -> search.method == leader ? 1 : portfolio.share(search.method, query, search.curve))
                .max()
                .orElse(0);
    }

    /** Returns false if the search should end, because its queries have their results or their time is over. */
    boolean updateShare(ScheduledSearch search) {
        double share = share(search);
        if (share > 0) {
            searches.setShare(search, share);
        }
        return share > 0;
    }

    /** Stops the searches that make no progress, and lets their queries wait for a later try. */
    void dropStalledSearches(Consumer<ScheduledSearch> stop) {
        for (ScheduledSearch search : searches) {
            if (hasStalled(search)) {
                stop.accept(search);
                for (int index : open(search)) {
                    QueryStatus query = queries.status(index);
                    query.recordDropped(search.method);
                    search.method.dropped.put(index, new DroppedSearch(search.nanos(), query.leaderNanos));
                    search.method.waiting.add(index);
                }
            }
        }
    }

    /** A search goes on if it has won the members, if the leader has given up, or if it lacks only a trace. */
    private boolean hasStalled(ScheduledSearch search) {
        return search.method.role == ScheduledMethod.Role.HELPER
                && !isOnMembers(search)
                && open(search).stream()
                        .map(queries::status)
                        .allMatch(query -> query.fallback() == null
                                && search.method.lastDropped(query.index).allowsDropping(search)
                                && search.method.definition.stall().hasStalled(query.leaderCurve, search.curve))
                && search.results(null).values().stream()
                        .noneMatch(result -> result.answer().awaitsTrace());
    }

    /** The search that a checkpoint or the members hold is never stopped to make room for another. */
    boolean mayBeStartedAgain(ScheduledSearch search) {
        return !isOnMembers(search) && !(exclusive && search.method == leader);
    }

    /** Starts a method that is far ahead again on the members. The leader gets them back if that search fails. */
    void handOverMembers(Consumer<ScheduledSearch> stop) {
        ScheduledSearch holder = searches.stream()
                .filter(search -> search.method == leader && isOnMembers(search) && checkpoints == null)
                .findFirst()
                .orElse(null);
        if (holder == null) {
            return;
        }
        List<Integer> served = open(holder);
        for (ScheduledSearch rival : searches) {
            if (rival.share >= PortfolioMethod.DOMINANT_SHARE
                    && rival.nanos() >= policy.headStart().toNanos()
                    && !rival.method.engine.capabilities.contains(Capability.ONE_DIAGRAM)
                    && open(rival).containsAll(served)) {
                stop.accept(holder);
                stop.accept(rival);
                leader.waiting.addAll(open(holder));
                rival.method.waiting.addAll(open(rival));
                begin(rival.method, leader.workers, open(rival));
                return;
            }
        }
    }

    private List<Integer> open(ScheduledSearch search) {
        return search.search.queries().stream()
                .filter(query -> queries.status(query).isOpen())
                .toList();
    }
}
