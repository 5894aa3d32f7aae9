package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.oracle.RegionGraph;
import org.dcdd.harness.oracle.random.TimingGenerator;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Saturation in integer time against the region graph, which is in dense time, on seeded closed networks. None may be declined.
 * The property {@code dcdd.networks} makes the run longer.
 */
@Timeout(value = 2, unit = TimeUnit.HOURS)
@Tag("slow")
class SaturationOracleTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 32);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);
    private static final int FORMULAS = 2;

    private record Case(int seed, TimingGenerator generator, Net net, RegionGraph oracle) {
        static Case of(int seed, TimingGenerator.Timing timing) {
            TimingGenerator generator = new TimingGenerator(seed, Net.Language.values()[seed % 2], timing);
            Net net = generator.network();
            return new Case(seed, generator, net, new RegionGraph(net, 0, generator.comparesClocks()));
        }

        List<Result> run(TraceKind traces, String... formulas) {
            return EngineRunner.of(NetText.of(net), List.of(formulas)).bySaturation(seed, traces);
        }

        Supplier<String> describe(Result result) {
            return () -> "seed " + seed + ": " + result.query().text() + " "
                    + result.answer().reason() + "\n" + NetText.of(net);
        }

        void expect(Result result, boolean satisfied) {
            assertThat(result.answer().verdict())
                    .as(describe(result))
                    .isEqualTo(satisfied ? Verdict.SATISFIED : Verdict.VIOLATED);
        }
    }

    private static Stream<Case> cases(int count, TimingGenerator.Timing timing) {
        return IntStream.range(FIRST_SEED, FIRST_SEED + count).parallel().mapToObj(seed -> Case.of(seed, timing));
    }

    @Test
    void agreesOnClosedNetworks() {
        cases(SEEDS, TimingGenerator.Timing.CLOSED).forEach(example -> agrees(example, false));
    }

    @Test
    void agreesOnUntimedNetworksWithDeadlockAndPriorities() {
        cases(SEEDS / 5, TimingGenerator.Timing.NONE).forEach(example -> agrees(example, true));
    }

    private static void agrees(Case example, boolean withDeadlock) {
        explores(example);
        for (int round = 0; round < FORMULAS; round++) {
            Term target = example.generator().formula(withDeadlock);
            OptionalInt distance = example.oracle().distanceTo(target);
            List<Result> some = example.run(
                    TraceKind.SOME, "A[] not (" + target.asText() + ")", "bounds{" + target.asText() + "}: v");
            example.expect(some.get(0), distance.isEmpty());
            assertThat(some.get(0).answer().trace() != null).isEqualTo(distance.isPresent());
            hasTheValues(example, target, some.get(1));
            Result shortest =
                    example.run(TraceKind.SHORTEST, "E<> " + target.asText()).get(0);
            example.expect(shortest, distance.isPresent());
            distance.ifPresent(actions -> assertThat(shortest.answer().trace().steps())
                    .as(example.describe(shortest))
                    .filteredOn(leg -> !leg.edges().isEmpty())
                    .hasSize(actions));
        }
    }

    private static void explores(Case example) {
        EngineRunner loaded = EngineRunner.of(NetText.of(example.net()), List.of("explore"));
        Result result = loaded.bySaturation(example.seed(), TraceKind.NONE).get(0);
        example.expect(result, true);
        assertThat(result.statistics().discreteStates())
                .as(example.describe(result))
                .isEqualTo(example.oracle().discreteStates());
        assertThat(result.answer().coverage())
                .as(example.describe(result))
                .isEqualTo(loaded.byZones().get(0).answer().coverage());
    }

    private static void hasTheValues(Case example, Term filter, Result result) {
        List<Long> expected = IntStream.range(0, TimingGenerator.VALUES)
                .filter(value -> example.oracle()
                        .distanceTo(filter.op("&&", TimingGenerator.V.op("==", value)))
                        .isPresent())
                .mapToObj(Long::valueOf)
                .toList();
        example.expect(result, !expected.isEmpty());
        assertThat(result.answer().values().stream()
                        .flatMap(values -> values.intervals().stream())
                        .flatMap(interval -> LongStream.rangeClosed(
                                        interval.from().value(), interval.to().value())
                                .boxed()))
                .as(example.describe(result))
                .containsExactlyElementsOf(expected);
    }

    @Test
    void findsTheFastestRun() {
        int ceiling = 6;
        cases(SEEDS / 4, TimingGenerator.Timing.CLOSED)
                .filter(example -> example.generator().clocks() == 2)
                .forEach(example -> {
                    RegionGraph timed = new RegionGraph(
                            example.net().withTimer(),
                            ceiling,
                            example.generator().comparesClocks());
                    Term target = example.generator().formula(false);
                    SortedSet<Integer> times = timed.valuesOf(Net.TIMER.term(), target)
                            .orElseThrow()
                            .doubled();
                    Result result = example.run(TraceKind.FASTEST, "E<> " + target.asText())
                            .get(0);
                    example.expect(result, !times.isEmpty());
                    if (!times.isEmpty()) {
                        assertThat(List.of(
                                        result.answer().leastDuration().value(),
                                        result.answer().trace().duration().floor()))
                                .as(example.describe(result))
                                .allMatch(time -> Math.min(2 * time, 2 * ceiling + 1) == times.first());
                    }
                });
    }
}
