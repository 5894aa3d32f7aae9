package org.dcdd.engine.saturation;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.LevelSizes;
import org.dcdd.diagram.mdd.LayerFullException;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.engine.saturation.encoding.Encoding;
import org.dcdd.engine.saturation.encoding.LevelLayout;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.SearchSpec;
import org.jspecify.annotations.Nullable;

/** One saturation, shared by some queries: its layers, its figures, and the answers so far. Any thread may ask for those. */
final class SaturationSearch {
    private final AnalysedModel model;
    private final SaturationEngine.Need need;
    private final List<Integer> served;
    private final Map<Integer, Answer> answers = new ConcurrentHashMap<>();
    private final long start = System.nanoTime();
    private volatile BigInteger discreteStates = BigInteger.ZERO;
    private volatile long calls;
    private volatile @Nullable SearchStatistics statistics;
    private volatile @Nullable Duration time;

    SaturationSearch(AnalysedModel model, SaturationEngine.Need need, List<Integer> served) {
        this.model = model;
        this.need = need;
        this.served = served;
    }

    /** Afterwards every query has its answer, unless this throws. */
    void run(Venues venues) {
        SearchSpec spec = new SearchSpec(
                model.assumptions(),
                need.precision(),
                SearchOrder.AUTO,
                need.symmetry().isPresent(),
                served);
        Encoding encoding = Encoder.encode(
                spec, model.semantics().program(), model.analysis(), model.symmetries(), model.queries());
        Venues.Venue venue = venues.book(spec, encoding);
        StateSpace space = new StateSpace(encoding, venue.chain(), venue.format(), (callsSoFar, bytes) -> {
            calls = callsSoFar;
            model.options().progress().report(discreteStates, callsSoFar, 0, bytes);
        });
        try {
            new QueryEvaluator(model, encoding, space, served, answers).run(count -> discreteStates = count);
        } catch (StopException stop) {
            measure(space.sets(), encoding.levels(), venue);
            throw stop;
        } catch (LayerFullException full) {
            measure(space.sets(), encoding.levels(), venue);
            throw StopException.search(venue.budgets().get(full.position()).shortage());
        }
        measure(space.sets(), encoding.levels(), venue);
    }

    private void measure(StateSets sets, LevelLayout levels, Venues.Venue venue) {
        time = Duration.ofNanos(System.nanoTime() - start);
        LevelSizes survey = sets.survey();
        List<LayerUsage> layers = survey.layers(range -> List.of());
        statistics = new SearchStatistics(
                0,
                sets.calls(),
                0,
                sets.peaks().stream().mapToLong(Long::longValue).sum(),
                new StoreUsage(layers.stream().mapToLong(LayerUsage::bytes).sum(), 0, layers),
                venue.messages().getAsLong(),
                IntStream.range(0, venue.addresses().size())
                        .mapToObj(member -> new SearchStatistics.Member(
                                venue.addresses().get(member),
                                0,
                                layers.get(member),
                                0,
                                new SearchStatistics.Load(sets.peaks().get(member), 0, Duration.ZERO)))
                        .toList(),
                new SearchStatistics.Sets(
                        discreteStates,
                        IntStream.range(0, levels.count())
                                .filter(level -> survey.nodesOf(level) > 0)
                                .mapToObj(level -> new SearchStatistics.Level(
                                        levels.name(level), survey.nodesOf(level), survey.bytesOf(level)))
                                .toList()));
    }

    /** @param otherwise for the queries that have no answer; without it, they are left out */
    Map<Integer, Result> results(@Nullable Answer otherwise) {
        SearchStatistics figures =
                Objects.requireNonNullElseGet(statistics, () -> SearchStatistics.counted(discreteStates, calls));
        Duration taken = Objects.requireNonNullElse(time, Duration.ofNanos(System.nanoTime() - start));
        Map<Integer, Result> results = new TreeMap<>();
        for (int query : served) {
            Answer answer = answers.containsKey(query) ? answers.get(query) : otherwise;
            if (answer != null) {
                results.put(query, new Result(model.query(query), answer, figures, 0, taken));
            }
        }
        return results;
    }
}
