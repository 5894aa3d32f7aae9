package org.dcdd.engine.saturation;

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
import org.dcdd.engine.saturation.encoding.ClockOrder;
import org.dcdd.engine.saturation.encoding.Suitability;
import org.dcdd.engine.saturation.encoding.UnsuitableException;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.SearchOptions;
import org.dcdd.runtime.engine.Verdict;
import org.dcdd.runtime.schedule.CheckpointStore;
import org.dcdd.runtime.schedule.Docket;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.ClockBoundExceeded;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symmetry.SymmetryGroup;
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
    record Need(Precision precision, Optional<SymmetryGroup> symmetry, Set<String> metaVariables) {}

    private final Venues venues;
    private final Time time;
    private final Docket docket;
    private AnalysedModel model;
    private volatile @Nullable SaturationSearch underWay;

    /** @throws InputException if the network has a clock constant that no engine can hold */
    public SaturationEngine(Network network, List<Query> queries, SearchOptions options, Venues venues, Time time) {
        this.model = AnalysedModel.of(network, queries, options);
        this.docket = new Docket(model.queries());
        this.venues = venues;
        this.time = time;
    }

    @Override
    public boolean suits(int query) {
        return time == Time.TICKS
                && Answer.withoutSearch(model.query(query)).isEmpty()
                && Suitability.isPromising(model.analysis(), model.query(query));
    }

    /** @throws UnsuitableException if the engine is not exact for the query */
    private Need needOf(int index) {
        Query query = model.query(index);
        if (time == Time.TICKS) {
            Suitability.require(query, model.analysis().network());
        } else if (query.equals(EXPLORATION)) {
            throw new UnsuitableException("it reorders the processes, and so counts no states of the model");
        } else {
            ClockOrder.require(query);
        }
        return new Need(
                Suitability.precisionFor(model.analysis(), query),
                time == Time.TICKS
                        ? Optional.empty()
                        : Optional.of(model.symmetries().under(index).group()),
                model.metaReadBy(index));
    }

    @Override
    public Map<Integer, Result> run(@Nullable CheckpointStore kept, Consumer<Map<Integer, Result>> beforeEachSearch) {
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
            Answer.withoutSearch(model.query(query))
                    .ifPresentOrElse(
                            answer -> docket.settleWithoutSearch(query, answer),
                            () -> groups.computeIfAbsent(needOf(query), unused -> new ArrayList<>())
                                    .add(query));
        } catch (UnsuitableException declined) {
            docket.settleWithoutSearch(query, answerTo(declined));
        }
    }

    private Answer answerTo(RuntimeException declined) {
        return declined instanceof NoVerdictException stop
                ? Answer.of(stop)
                : Answer.declined(time.engine, String.valueOf(declined.getMessage()));
    }

    /** Takes the first group. */
    private Optional<Docket.Setback> search(Deque<List<Integer>> waiting) {
        AnalysedModel own = model.serving(waiting.element().get(0));
        if (!own.assumptions().equals(model.assumptions())) {
            startAgain(own, List.of(), waiting);
            return Optional.empty();
        }
        model = own;
        List<Integer> group = waiting.remove();
        SaturationSearch saturation = new SaturationSearch(model, needOf(group.get(0)), group);
        underWay = saturation;
        Optional<Docket.Setback> setback = docket.attempt(() -> saturate(saturation, group, waiting));
        underWay = null;
        setback.ifPresent(
                met -> saturation.results(met.answer()).forEach((query, result) -> docket.concede(query, result, met)));
        return setback;
    }

    private void saturate(SaturationSearch saturation, List<Integer> group, Deque<List<Integer>> waiting) {
        try {
            saturation.run(venues);
            saturation.results(null).forEach(docket::settle);
        } catch (MetaValueNeeded needed) {
            startAgain(model.after(needed), group, waiting);
        } catch (IntegerOverflow overflow) {
            startAgain(model.after(overflow), group, waiting);
        } catch (ClockBoundExceeded exceeded) {
            startAgain(model.after(exceeded), group, waiting);
        } catch (UnsuitableException | NoVerdictException declined) {
            if (group.size() > 1) {
                // The cause may lie in one of the queries.
                group.forEach(query -> waiting.add(List.of(query)));
            } else {
                saturation.results(answerTo(declined)).forEach(docket::settle);
            }
        }
    }

    /** A higher ceiling may part queries that needed the same. */
    private void startAgain(AnalysedModel better, List<Integer> group, Deque<List<Integer>> waiting) {
        model = better;
        Map<Need, List<Integer>> groups = new LinkedHashMap<>();
        Stream.concat(group.stream(), waiting.stream().flatMap(List::stream)).forEach(query -> plan(query, groups));
        waiting.clear();
        waiting.addAll(groups.values());
    }

    @Override
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        SaturationSearch current = underWay;
        Map<Integer, Result> known =
                new TreeMap<>(current == null ? Map.of() : current.results(Answer.of(Verdict.UNKNOWN, whyNoMore)));
        known.putAll(docket.results());
        return known;
    }
}
