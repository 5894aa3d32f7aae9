package org.dcdd.checker;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.event.Suitability;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.search.Effort;
import org.dcdd.checker.search.Stop;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.MetaValueNeeded;
import org.jspecify.annotations.Nullable;

/**
 * The engine that builds all reachable states as one decision diagram. Queries that need the same of the clocks share a
 * saturation. A journal keeps its verdicts, but not its searches.
 */
public final class Saturator implements Engine {
    /** Beyond this, the values of a few clocks already make more nodes than zones would. */
    private static final int MOST_ADVISED_CONSTANT = 10;

    private final Network network;
    private final List<Query> queries;
    private final Options options;
    private final Venues venues;
    private final NavigableMap<Integer, Result> results = new ConcurrentSkipListMap<>();
    private final Set<Integer> open = new ConcurrentSkipListSet<>();
    private Setting setting;
    private volatile @Nullable Saturation underWay;

    /** @throws InputException if the network has a clock constant that no engine can hold */
    public Saturator(Network network, List<Query> queries, Options options, Venues venues) {
        this.network = network;
        this.queries = List.copyOf(queries);
        this.options = options;
        this.venues = venues;
        this.setting = Setting.of(network, this.queries, Assumptions.FIRST, options);
    }

    /** Whether saturation would take on a query, and stands a better chance than a search that has met a limit. */
    static boolean suits(Setting setting, Query query) {
        try {
            Abstraction abstraction = setting.analysis().abstraction(precisionFor(setting, query));
            Suitability.require(abstraction);
            return abstraction.largestConstant() <= MOST_ADVISED_CONSTANT;
        } catch (NoVerdict declined) {
            return false;
        }
    }

    /** @throws NoVerdict if saturation is not exact for the query */
    private static Precision precisionFor(Setting setting, Query query) {
        Suitability.require(query, setting.analysis().network());
        Suitability.require(setting.analysis().network());
        return setting.analysis()
                .precisionFor(Precision.Match.SIMULATION, query.conditions().get(0));
    }

    @Override
    public Optional<String> inexactness() {
        return Optional.empty();
    }

    @Override
    public Map<Integer, Result> run(@Nullable Journal kept, Consumer<Map<Integer, Result>> beforeEachSearch) {
        Optional<Bookmark> bookmark = kept == null ? Optional.empty() : kept.bookmark();
        bookmark.ifPresent(saved -> saved.requireFitFor(queries.size()));
        open.addAll(bookmark.map(saved -> saved.open().stream().map(Bookmark.Task::query))
                .orElseGet(() -> IntStream.range(0, queries.size()).boxed())
                .toList());
        Map<Precision, List<Integer>> groups = new LinkedHashMap<>();
        List.copyOf(open).forEach(query -> plan(query, groups));
        Deque<List<Integer>> waiting = new ArrayDeque<>(groups.values());
        while (!waiting.isEmpty()) {
            save(kept);
            beforeEachSearch.accept(results);
            Optional<Answer> end = search(waiting, kept != null);
            if (end.isPresent()) {
                save(kept);
                List.copyOf(open).forEach(query -> results.putIfAbsent(query, withoutSearch(query, end.get())));
                return results;
            }
        }
        save(kept);
        return results;
    }

    private void plan(int query, Map<Precision, List<Integer>> groups) {
        try {
            Plans.withoutSearch(queries.get(query))
                    .ifPresentOrElse(
                            answer -> settle(query, withoutSearch(query, answer)),
                            () -> groups.computeIfAbsent(
                                            precisionFor(setting, queries.get(query)), unused -> new ArrayList<>())
                                    .add(query));
        } catch (NoVerdict declined) {
            settle(query, withoutSearch(query, Exploration.answerTo(declined)));
        }
    }

    private Result withoutSearch(int query, Answer answer) {
        return new Result(queries.get(query), answer, Effort.counted(0, 0), 0, Duration.ZERO);
    }

    private void settle(int query, Result result) {
        results.put(query, result);
        open.remove(query);
    }

    /** Takes the first group. Returns the answer for all that is left, if the run cannot go on. */
    private Optional<Answer> search(Deque<List<Integer>> waiting, boolean isKept) {
        List<Integer> group = waiting.remove();
        Saturation saturation = new Saturation(setting, precisionFor(setting, queries.get(group.get(0))), group);
        underWay = saturation;
        String reason;
        boolean endsRun = isKept;
        try {
            saturation.run(venues);
            saturation.results(null).forEach(this::settle);
            return Optional.empty();
        } catch (MetaValueNeeded needed) {
            options.warnings().accept(Assumptions.whyKept(needed.variable()));
            return startAgain(setting.assumptions().keeping(needed.variable()), group, waiting);
        } catch (CeilingExceeded exceeded) {
            return startAgain(setting.assumptions().above(exceeded), group, waiting);
        } catch (NoVerdict declined) {
            if (group.size() > 1) {
                // The cause may lie in one of the queries.
                group.forEach(query -> waiting.add(List.of(query)));
            } else {
                saturation.results(Exploration.answerTo(declined)).forEach(this::settle);
            }
            return Optional.empty();
        } catch (Stop stop) {
            reason = String.valueOf(stop.getMessage());
            endsRun |= stop.endsJob();
        } catch (ChainFailure | CapacityException failure) {
            reason = String.valueOf(failure.getMessage());
        } catch (OutOfMemoryError e) {
            reason = Stop.heapIsFull();
        } finally {
            underWay = null;
        }
        Answer unknown = Answer.of(Verdict.UNKNOWN, reason);
        saturation.results(null).forEach(this::settle);
        saturation.results(unknown).forEach(endsRun ? results::putIfAbsent : this::settle);
        return endsRun ? Optional.of(unknown) : Optional.empty();
    }

    /** A higher ceiling may part queries that needed the same. */
    private Optional<Answer> startAgain(Assumptions assumptions, List<Integer> group, Deque<List<Integer>> waiting) {
        setting = Setting.of(network, queries, assumptions, options);
        Map<Precision, List<Integer>> groups = new LinkedHashMap<>();
        Stream.concat(group.stream(), waiting.stream().flatMap(List::stream)).forEach(query -> plan(query, groups));
        waiting.clear();
        waiting.addAll(groups.values());
        return Optional.empty();
    }

    private void save(@Nullable Journal journal) {
        if (journal != null) {
            Map<Integer, Result> settled = new TreeMap<>(results);
            settled.keySet().removeAll(open);
            List<Bookmark.Task> tasks = open.stream()
                    .map(query -> new Bookmark.Task(query, Attempt.FIRST, 0))
                    .toList();
            journal.save(settled, new Bookmark(List.of(), 0, false, tasks, null), pieces -> {});
        }
    }

    @Override
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        Saturation current = underWay;
        Map<Integer, Result> known =
                new TreeMap<>(current == null ? Map.of() : current.results(Answer.of(Verdict.UNKNOWN, whyNoMore)));
        known.putAll(results);
        return known;
    }
}
