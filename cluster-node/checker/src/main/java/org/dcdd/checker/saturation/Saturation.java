package org.dcdd.checker.saturation;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Brief;
import org.dcdd.checker.Result;
import org.dcdd.checker.Setting;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.event.Levels;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.limit.Stop;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.Survey;
import org.dcdd.diagram.mdd.LayerFull;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.diagram.store.StoreUsage;
import org.jspecify.annotations.Nullable;

/** One saturation, shared by some queries: its layers, its figures, and the answers so far. Any thread may ask for those. */
final class Saturation {
    private final Setting setting;
    private final SaturationEngine.Need need;
    private final List<Integer> served;
    private final Map<Integer, Answer> answers = new ConcurrentHashMap<>();
    private final long start = System.nanoTime();
    private volatile BigInteger discreteStates = BigInteger.ZERO;
    private volatile long calls;
    private volatile @Nullable Effort effort;
    private volatile @Nullable Duration time;

    Saturation(Setting setting, SaturationEngine.Need need, List<Integer> served) {
        this.setting = setting;
        this.need = need;
        this.served = served;
    }

    /** Afterwards every query has its answer, unless this throws. */
    void run(Venues venues) {
        Brief brief = new Brief(
                setting.assumptions(),
                need.precision(),
                SearchOrder.AUTO,
                need.symmetry().isPresent(),
                served);
        Encoding encoding = Encoder.encode(
                brief, setting.semantics().program(), setting.analysis(), setting.symmetries(), setting.queries());
        Venues.Venue venue = venues.book(brief, encoding);
        StateSpace space = new StateSpace(encoding, venue.chain(), venue.format(), (callsSoFar, bytes) -> {
            calls = callsSoFar;
            setting.options().pulse().beat(discreteStates, callsSoFar, 0, bytes);
        });
        try {
            new Inquest(setting, encoding, space, served, answers).run(count -> discreteStates = count);
        } catch (Stop stop) {
            measure(space.sets(), encoding.levels(), venue);
            throw stop;
        } catch (LayerFull full) {
            measure(space.sets(), encoding.levels(), venue);
            throw Stop.search(venue.allowances().get(full.position()).shortage());
        }
        measure(space.sets(), encoding.levels(), venue);
    }

    private void measure(StateSets sets, Levels levels, Venues.Venue venue) {
        time = Duration.ofNanos(System.nanoTime() - start);
        Survey survey = sets.survey();
        List<LayerUsage> layers = survey.layers(range -> List.of());
        effort = new Effort(
                0,
                sets.calls(),
                0,
                sets.peaks().stream().mapToLong(Long::longValue).sum(),
                new StoreUsage(layers.stream().mapToLong(LayerUsage::bytes).sum(), 0, layers),
                venue.messages().getAsLong(),
                IntStream.range(0, venue.addresses().size())
                        .mapToObj(member -> new Effort.Member(
                                venue.addresses().get(member),
                                0,
                                layers.get(member),
                                0,
                                new Effort.Load(sets.peaks().get(member), 0, Duration.ZERO)))
                        .toList(),
                new Effort.Sets(
                        discreteStates,
                        IntStream.range(0, levels.count())
                                .filter(level -> survey.nodesOf(level) > 0)
                                .mapToObj(level -> new Effort.Level(
                                        levels.name(level), survey.nodesOf(level), survey.bytesOf(level)))
                                .toList()));
    }

    /** @param otherwise for the queries that have no answer; without it, they are left out */
    Map<Integer, Result> results(@Nullable Answer otherwise) {
        Effort figures = Objects.requireNonNullElseGet(effort, () -> Effort.counted(discreteStates, calls));
        Duration taken = Objects.requireNonNullElse(time, Duration.ofNanos(System.nanoTime() - start));
        Map<Integer, Result> results = new TreeMap<>();
        for (int query : served) {
            Answer answer = answers.containsKey(query) ? answers.get(query) : otherwise;
            if (answer != null) {
                results.put(query, new Result(setting.query(query), answer, figures, 0, taken));
            }
        }
        return results;
    }
}
