package org.dcdd.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.event.Lineup;
import org.dcdd.checker.event.Suitability;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The engine that builds all reachable states as one decision diagram. Queries that need the same of the clocks share a
 * saturation. A journal keeps its verdicts, but not its searches.
 */
public final class SaturationEngine implements Engine {
    /** How clocks enter the diagram. */
    public enum Time {
        /** As whole numbers, which is exact for closed constraints. */
        TICKS,
        /** As Wang's regions, which is exact for symmetric processes with one clock each. */
        REGIONS
    }

    /**
     * What a query needs of a saturation.
     *
     * @param symmetry only for regions
     */
    record Need(Precision precision, Optional<Group> symmetry) {}

    /** Beyond this, the values of a few clocks already make more nodes than zones would. */
    private static final int MOST_ADVISED_CONSTANT = 10;

    private final Network network;
    private final List<Query> queries;
    private final Options options;
    private final Venues venues;
    private final Time time;
    private final Docket docket;
    private Setting setting;
    private volatile @Nullable Saturation underWay;

    /** @throws InputException if the network has a clock constant that no engine can hold */
    public SaturationEngine(Network network, List<Query> queries, Options options, Venues venues, Time time) {
        this.time = time;
        this.network = network;
        this.queries = List.copyOf(queries);
        this.options = options;
        this.venues = venues;
        this.docket = new Docket(this.queries);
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

    /** @throws NoVerdict likewise */
    private Need needOf(int index) {
        Query query = queries.get(index);
        if (time == Time.TICKS) {
            return new Need(precisionFor(setting, query), Optional.empty());
        } else if (query.equals(EXPLORATION)) {
            throw Lineup.declinedCount();
        }
        Lineup.require(query);
        return new Need(
                setting.analysis()
                        .precisionFor(
                                Precision.Match.SIMULATION, query.conditions().get(0)),
                Optional.of(setting.symmetries().under(index).group()));
    }

    @Override
    public boolean suits(int query) {
        return time == Time.TICKS && suits(setting, queries.get(query));
    }

    @Override
    public Map<Integer, Result> run(@Nullable Journal kept, Consumer<Map<Integer, Result>> beforeEachSearch) {
        docket.begin(kept);
        Map<Need, List<Integer>> groups = new LinkedHashMap<>();
        docket.open().forEach(query -> plan(query, groups));
        Deque<List<Integer>> waiting = new ArrayDeque<>(groups.values());
        while (!waiting.isEmpty()) {
            docket.save();
            beforeEachSearch.accept(docket.results());
            Optional<Docket.Setback> end = search(waiting).filter(Docket.Setback::endsRun);
            if (end.isPresent()) {
                return docket.endAfter(end.get());
            }
        }
        docket.save();
        return docket.results();
    }

    private void plan(int query, Map<Need, List<Integer>> groups) {
        try {
            Plans.withoutSearch(queries.get(query))
                    .ifPresentOrElse(
                            answer -> docket.settleWithoutSearch(query, answer),
                            () -> groups.computeIfAbsent(needOf(query), unused -> new ArrayList<>())
                                    .add(query));
        } catch (NoVerdict declined) {
            docket.settleWithoutSearch(query, Exploration.answerTo(declined));
        }
    }

    /** Takes the first group. */
    private Optional<Docket.Setback> search(Deque<List<Integer>> waiting) {
        List<Integer> group = waiting.remove();
        Saturation saturation = new Saturation(setting, needOf(group.get(0)), group);
        underWay = saturation;
        Optional<Docket.Setback> setback = docket.attempt(() -> saturate(saturation, group, waiting));
        underWay = null;
        setback.ifPresent(
                met -> saturation.results(met.answer()).forEach((query, result) -> docket.concede(query, result, met)));
        return setback;
    }

    private void saturate(Saturation saturation, List<Integer> group, Deque<List<Integer>> waiting) {
        try {
            saturation.run(venues);
            saturation.results(null).forEach(docket::settle);
        } catch (MetaValueNeeded needed) {
            options.warnings().accept(Assumptions.whyKept(needed.variable()));
            startAgain(setting.assumptions().keeping(needed.variable()), group, waiting);
        } catch (CeilingExceeded exceeded) {
            startAgain(setting.assumptions().above(exceeded), group, waiting);
        } catch (NoVerdict declined) {
            if (group.size() > 1) {
                // The cause may lie in one of the queries.
                group.forEach(query -> waiting.add(List.of(query)));
            } else {
                saturation.results(Exploration.answerTo(declined)).forEach(docket::settle);
            }
        }
    }

    /** A higher ceiling may part queries that needed the same. */
    private void startAgain(Assumptions assumptions, List<Integer> group, Deque<List<Integer>> waiting) {
        setting = Setting.of(network, queries, assumptions, options);
        Map<Need, List<Integer>> groups = new LinkedHashMap<>();
        Stream.concat(group.stream(), waiting.stream().flatMap(List::stream)).forEach(query -> plan(query, groups));
        waiting.clear();
        waiting.addAll(groups.values());
    }

    @Override
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        Saturation current = underWay;
        Map<Integer, Result> known =
                new TreeMap<>(current == null ? Map.of() : current.results(Answer.of(Verdict.UNKNOWN, whyNoMore)));
        known.putAll(docket.results());
        return known;
    }
}
