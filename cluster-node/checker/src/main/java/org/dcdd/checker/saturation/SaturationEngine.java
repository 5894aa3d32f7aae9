package org.dcdd.checker.saturation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Docket;
import org.dcdd.checker.Engine;
import org.dcdd.checker.Journal;
import org.dcdd.checker.Options;
import org.dcdd.checker.Result;
import org.dcdd.checker.Setting;
import org.dcdd.checker.Verdict;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.event.Lineup;
import org.dcdd.checker.event.Suitability;
import org.dcdd.checker.event.Unsuitable;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.IntegerOverflow;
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
        TICKS("saturation"),
        /** As Wang's regions, which is exact for symmetric processes with one clock each. */
        REGIONS("ddd");

        /** As the user chooses it. */
        private final String engine;

        Time(String engine) {
            this.engine = engine;
        }
    }

    /**
     * What a query needs of a saturation.
     *
     * @param symmetry only for regions
     */
    record Need(Precision precision, Optional<Group> symmetry, Set<String> metaVariables) {}

    private final Venues venues;
    private final Time time;
    private final Docket docket;
    private Setting setting;
    private volatile @Nullable Saturation underWay;

    /** @throws InputException if the network has a clock constant that no engine can hold */
    public SaturationEngine(Network network, List<Query> queries, Options options, Venues venues, Time time) {
        this.setting = Setting.of(network, queries, options);
        this.docket = new Docket(setting.queries());
        this.venues = venues;
        this.time = time;
    }

    @Override
    public boolean suits(int query) {
        return time == Time.TICKS
                && Answer.withoutSearch(setting.query(query)).isEmpty()
                && Suitability.isPromising(setting.analysis(), setting.query(query));
    }

    /** @throws Unsuitable if the engine is not exact for the query */
    private Need needOf(int index) {
        Query query = setting.query(index);
        if (time == Time.TICKS) {
            Suitability.require(query, setting.analysis().network());
        } else if (query.equals(EXPLORATION)) {
            throw new Unsuitable("it reorders the processes, and so counts no states of the model");
        } else {
            Lineup.require(query);
        }
        return new Need(
                Suitability.precisionFor(setting.analysis(), query),
                time == Time.TICKS
                        ? Optional.empty()
                        : Optional.of(setting.symmetries().under(index).group()),
                setting.metaReadBy(index));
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
            Answer.withoutSearch(setting.query(query))
                    .ifPresentOrElse(
                            answer -> docket.settleWithoutSearch(query, answer),
                            () -> groups.computeIfAbsent(needOf(query), unused -> new ArrayList<>())
                                    .add(query));
        } catch (Unsuitable declined) {
            docket.settleWithoutSearch(query, answerTo(declined));
        }
    }

    private Answer answerTo(RuntimeException declined) {
        return declined instanceof NoVerdict stop
                ? Answer.of(stop)
                : Answer.declined(time.engine, String.valueOf(declined.getMessage()));
    }

    /** Takes the first group. */
    private Optional<Docket.Setback> search(Deque<List<Integer>> waiting) {
        Setting own = setting.serving(waiting.element().get(0));
        if (!own.assumptions().equals(setting.assumptions())) {
            startAgain(own, List.of(), waiting);
            return Optional.empty();
        }
        setting = own;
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
            startAgain(setting.after(needed), group, waiting);
        } catch (IntegerOverflow overflow) {
            startAgain(setting.after(overflow), group, waiting);
        } catch (CeilingExceeded exceeded) {
            startAgain(setting.after(exceeded), group, waiting);
        } catch (Unsuitable | NoVerdict declined) {
            if (group.size() > 1) {
                // The cause may lie in one of the queries.
                group.forEach(query -> waiting.add(List.of(query)));
            } else {
                saturation.results(answerTo(declined)).forEach(docket::settle);
            }
        }
    }

    /** A higher ceiling may part queries that needed the same. */
    private void startAgain(Setting better, List<Integer> group, Deque<List<Integer>> waiting) {
        setting = better;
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
