package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.cli.report.ZoneGraphDump;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.harness.oracle.RegionGraph;
import org.dcdd.harness.oracle.random.TimingGenerator;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Coverage;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.worker.Topology;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** dcdd against the region graph, on seeded random networks. The property {@code dcdd.networks} makes the run longer. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
@Tag("slow")
class OracleAgreementTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 40);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);
    private static final int FORMULAS = 4;

    private record Case(int seed, TimingGenerator generator, Net net, String text) {
        static Case of(int seed) {
            TimingGenerator generator = new TimingGenerator(
                    seed, Net.Language.values()[EngineRunner.random(~seed).nextInt(2)]);
            Net net = generator.network();
            return new Case(seed, generator, net, NetText.of(net));
        }

        RegionGraph oracle(Net network, int ceiling) {
            return new RegionGraph(network, ceiling, generator.comparesClocks());
        }

        /** The store, its layers, the search order and the threads or members are drawn independently of each other. */
        Result result(Network network, Query query, TraceKind traces) {
            Random random = EngineRunner.random(seed);
            String store = pick(random, "cdd", "cdd", "cdd", "cmd", "dbm");
            JobOptions options = EngineRunner.options(
                    traces,
                    "symmetry",
                    "off",
                    "store",
                    store,
                    "overlap",
                    store.equals("cdd") ? pick(random, "guarded", "guarded", "never") : "guarded",
                    "node-format",
                    pick(random, "packed", "sparse", "plain"),
                    "search",
                    pick(random, "auto", "bfs", "dfs"));
            EngineRunner runner = new EngineRunner(network, List.of(query), ProgressListener.NONE);
            if (random.nextInt(7) < 5) {
                ZoneEngine engine = store.equals("cdd") ? onLocalLayers(pick(random, 1, 2, 6)) : new ZoneEngine();
                return runner.run(engine, options, EngineRunner.local(1, pick(random, 1, 3)))
                        .get(0);
            }
            Topology topology = new Topology(
                    List.of(
                            new Topology.MemberSlot("a", 1L << 30, 1),
                            new Topology.MemberSlot("b", 2L << 30, 2),
                            new Topology.MemberSlot("c", 1L << 30, 1)),
                    pick(random, 1, 2, 3));
            try (InMemoryCluster cluster =
                    new InMemoryCluster(topology, new JobInput(network, List.of(query), options))) {
                return runner.run(new ZoneEngine(), options, cluster.workers()).get(0);
            }
        }

        Answer answer(String query, TraceKind traces) {
            Model model = ModelReader.read(new SourceText("random", text));
            Query read = new QueryReader(model).read(new SourceText("query", query).whole());
            return result(model.network(), read, traces).answer();
        }

        /** Checks the verdict without a trace and with one, which it returns. */
        Answer expect(String query, boolean satisfied, TraceKind traces) {
            Answer traced = answer(query, traces);
            for (Answer answer : List.of(answer(query, TraceKind.NONE), traced)) {
                assertThat(answer.verdict())
                        .as(describe(query + " " + answer.reason()))
                        .isEqualTo(satisfied ? Verdict.SATISFIED : Verdict.VIOLATED);
            }
            assertThat(traced.trace() != null).as(describe(query)).isEqualTo(satisfied == query.startsWith("E"));
            return traced;
        }

        Supplier<String> describe(String query) {
            return () -> "seed " + seed + ": " + query + "\n" + text;
        }
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... values) {
        return values[random.nextInt(values.length)];
    }

    @Test
    void threadsShareTheWorkOfSmallNetworks() {
        Set<String> threads = ConcurrentHashMap.newKeySet();
        ZoneEngine engine = new ZoneEngine((options, layers, budget) -> StoreFactory.matrices(
                Overlap.GUARDED, bytes -> threads.add(Thread.currentThread().getName())));
        for (int seed = FIRST_SEED; threads.size() < 2; seed++) {
            Case example = Case.of(seed);
            Result result = EngineRunner.of(example.text(), List.of("explore"))
                    .run(engine, JobOptions.NONE, EngineRunner.local(1, 3))
                    .get(0);
            assertThat(result.statistics().discreteStates().longValueExact())
                    .isEqualTo(example.oracle(example.net(), 0).discreteStates());
            assertThat(seed).as("networks without a second thread at work").isLessThan(FIRST_SEED + 1000);
        }
    }

    private static ZoneEngine onLocalLayers(int layers) {
        return new ZoneEngine((options, unused, budget) -> StoreFactory.diagrams(
                options.get(DiagramOptions.OVERLAP),
                options.get(DiagramOptions.NODE_FORMAT),
                () -> new LocalChain(layers)));
    }

    private static Stream<Case> cases(int every) {
        return IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS / every)
                .parallel()
                .mapToObj(Case::of);
    }

    @Test
    void countsDiscreteStatesAndDecidesReachabilityAndDeadlock() {
        cases(1).forEach(example -> {
            RegionGraph oracle = example.oracle(example.net(), 0);
            Network network =
                    ModelReader.read(new SourceText("random", example.text())).network();
            Result explored = example.result(network, JobInput.EXPLORATION, TraceKind.NONE);
            assertThat(explored.statistics().discreteStates().longValueExact())
                    .as(example.describe("explore"))
                    .isEqualTo(oracle.discreteStates());
            for (int round = 0; round < 2 * FORMULAS; round++) {
                Term target = example.generator().formula(round % 2 == 0);
                OptionalInt distance = oracle.distanceTo(target);
                example.expect("A[] not (" + target.asText() + ")", distance.isEmpty(), TraceKind.SOME);
                Answer shortest = example.expect("E<> " + target.asText(), distance.isPresent(), TraceKind.SHORTEST);
                distance.ifPresent(actions -> assertThat(shortest.trace().steps())
                        .as(example.describe("shortest " + target.asText()))
                        .filteredOn(leg -> !leg.edges().isEmpty())
                        .hasSize(actions));
            }
        });
    }

    @Test
    void findsWhatIsNeverReachedOrTaken() {
        cases(2).forEach(example -> {
            RegionGraph oracle = example.oracle(example.net(), 0);
            Network network =
                    ModelReader.read(new SourceText("random", example.text())).network();
            Coverage coverage = example.result(network, JobInput.EXPLORATION, TraceKind.NONE)
                    .answer()
                    .coverage();
            for (int template = 0; template < example.net().templates().size(); template++) {
                int process = network.processes().stream()
                        .map(Automaton::name)
                        .toList()
                        .indexOf("P" + template);
                List<Template.Edge> edges =
                        example.net().templates().get(template).edges();
                assertThat(coverage.locations().get(process).stream().boxed())
                        .as(example.describe("locations"))
                        .hasSameElementsAs(oracle.locationsReached(template));
                assertThat(coverage.arcs().get(process).stream()
                                .mapToObj(edges::get)
                                .collect(Collectors.toSet()))
                        .as(example.describe("edges"))
                        .isEqualTo(oracle.edgesTaken(template));
            }
            assertThat(ZoneGraphDump.of(network, Integer.MAX_VALUE).states().stream()
                            .map(ZoneGraphDump.State::discrete)
                            .distinct()
                            .count())
                    .as(example.describe("zone graph dump"))
                    .isEqualTo(oracle.discreteStates());
        });
    }

    @Test
    void decidesLiveness() {
        Set<TimedTrace.Ending> endings = ConcurrentHashMap.newKeySet();
        cases(1).forEach(example -> {
            RegionGraph oracle = example.oracle(example.net(), 0);
            for (int round = 0; round < FORMULAS; round++) {
                Term first = example.generator().formula(false);
                Term second = example.generator().formula(false);
                Stream.of(
                                example.expect(
                                        "E[] " + first.asText(),
                                        oracle.possiblyAlways(first).holds(),
                                        TraceKind.SOME),
                                example.expect(
                                        "A<> " + second.asText(),
                                        !oracle.possiblyAlways(Term.not(second)).holds(),
                                        TraceKind.SOME),
                                example.expect(
                                        first.asText() + " --> " + second.asText(),
                                        oracle.leadsTo(first, second).holds(),
                                        TraceKind.SOME))
                        .filter(answer -> answer.trace() != null)
                        .forEach(answer -> endings.add(answer.trace().ending()));
            }
        });
        assertThat(endings)
                .containsExactlyInAnyOrder(
                        TimedTrace.Ending.CYCLE, TimedTrace.Ending.WAITS_FOR_EVER, TimedTrace.Ending.TIME_LOCK);
    }

    @Test
    void findsTheFastestRun() {
        int ceiling = 6;
        cases(2).filter(example -> example.generator().clocks() == 2).forEach(example -> {
            RegionGraph oracle = example.oracle(example.net().withTimer(), ceiling);
            for (int round = 0; round < FORMULAS; round++) {
                Term target = example.generator().formula(round == 0);
                SortedSet<Integer> times =
                        oracle.valuesOf(Net.TIMER.term(), target).orElseThrow().doubled();
                Answer answer = example.expect("E<> " + target.asText(), !times.isEmpty(), TraceKind.FASTEST);
                if (!times.isEmpty()) {
                    Fraction duration = answer.trace().duration();
                    assertThat(List.of(
                                    MeasuredValues.start(answer.leastDuration()),
                                    2 * duration.floor()
                                            + duration.fractionalPart().signum()))
                            .as(example.describe("fastest " + target.asText()))
                            .allMatch(doubled -> Math.min(doubled, 2 * ceiling + 1) == times.first());
                }
            }
        });
    }

    @Test
    void measuresClocksFarBeyondTheConstants() {
        int ceiling = 14;
        Queue<Verdict> verdicts = new ConcurrentLinkedQueue<>();
        cases(2).filter(example -> example.generator().clocks() == 2).forEach(example -> {
            RegionGraph oracle = example.oracle(example.net(), ceiling);
            for (int round = 0; round < FORMULAS; round++) {
                Term filter = example.generator().formula(round == 0);
                RegionGraph.Values expected = oracle.valuesOf(TimingGenerator.clock(round % 2), filter)
                        .orElseThrow();
                for (String extent : List.of("sup", "inf", "bounds")) {
                    String query = extent + "{" + filter.asText() + "}: x[" + round % 2 + "]";
                    Answer answer = example.answer(query, TraceKind.NONE);
                    verdicts.add(answer.verdict());
                    assertThat(MeasuredValues.agree(extent, answer, expected))
                            .as(example.describe(query + " gave " + answer + ", not " + expected))
                            .isTrue();
                }
            }
        });
        assertThat(Collections.frequency(verdicts, Verdict.UNKNOWN)).isLessThan(verdicts.size() / 10);
    }
}
