package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.Statistics;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.saturation.SaturationEngine;
import org.dcdd.harness.cluster.ForwardingWorkerGroup;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.worker.WorkerGroup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Saturation on models whose counts have closed forms, and within memory limits. */
@Tag("slow")
class SaturationScaleTest {
    private static final WorkerGroup ONE_LAYER = EngineRunner.local(1, 1);

    /** Each has a lamp, which it may switch while it holds the baton. */
    private static String relay(int runners) {
        return """
                const int N = %d;
                typedef int[0,N-1] id_t;
                id_t holder;
                process Runner(const id_t me) {
                  state dark, lit; init dark;
                  trans dark -> lit { guard holder == me; }, lit -> dark { guard holder == me; },
                        lit -> lit { guard holder == me && me < N - 1; assign holder = me + 1; };
                }
                system Runner;""".formatted(runners);
    }

    /** The baton goes round, and each runner leaves its lamp as it likes. */
    private static String circuit(int runners) {
        return """
                const int N = %d;
                typedef int[0,N-1] id_t;
                id_t holder;
                process Runner(const id_t me) {
                  state dark, lit, running; init dark;
                  trans dark -> running { guard holder == me; }, lit -> dark {},
                        running -> lit { guard holder == me; assign holder = (me + 1) %% N; };
                }
                system Runner;""".formatted(runners);
    }

    private static Result explore(String model, WorkerGroup workers) {
        return EngineRunner.of(model, List.of("explore"))
                .run(SaturationEngine.TICKS, JobOptions.NONE, workers)
                .get(0);
    }

    @Test
    void countsExactlyOnThousandsOfLevelsWithoutADeepStack() {
        String switches = "process S(const int[1,6000] i) { state off, on; init off; trans off -> on {}; } system S;";
        Result result = explore(switches, ONE_LAYER);
        assertThat(result.statistics().types()).hasSize(6000);
        assertThat(result.statistics().discreteStates()).isEqualTo(BigInteger.TWO.pow(6000));
    }

    @Test
    void sharedLevelsHoldTheSameStates() {
        Result result = explore(relay(60), ONE_LAYER);
        assertThat(result.statistics().types())
                .hasSizeLessThan(30)
                .first()
                .extracting(Statistics.Type::name)
                .isEqualTo("holder");
        assertThat(result.statistics().discreteStates()).isEqualTo(2 * 60);
    }

    @Test
    void ordersTheLevelsOfAChainThatIsDeclaredOutOfOrder() {
        int links = 80;
        List<Integer> declared =
                new ArrayList<>(IntStream.range(0, links).boxed().toList());
        Collections.shuffle(declared, new Random(1));
        String model = "chan c[" + (links + 1) + "];\n"
                + "process L(const int i) { state empty, full; init empty;\n"
                + "  trans empty -> full { sync c[i]?; }, full -> empty { sync c[i + 1]!; }; }\n"
                + "process Source() { state s; init s; trans s -> s { sync c[0]!; }; }\n"
                + declared.stream()
                        .map(link -> "L" + link + " = L(" + link + ");\n")
                        .collect(Collectors.joining())
                + declared.stream().map(link -> "L" + link).collect(Collectors.joining(", ", "system Source, ", ";"));
        Result result = explore(model, ONE_LAYER);
        assertThat(result.statistics().discreteStates()).isEqualTo(BigInteger.TWO.pow(links));
        List<Integer> levels = result.statistics().types().stream()
                .filter(level -> level.name().startsWith("L"))
                .map(level -> Integer.valueOf(level.name().substring(1)))
                .toList();
        assertThat(IntStream.range(1, links).map(level -> Math.abs(levels.get(level) - levels.get(level - 1))))
                .containsOnly(1);
    }

    @Test
    void aWitnessEndsTheSaturationEarly() {
        List<Result> results = EngineRunner.of(circuit(400), List.of("E<> holder == 3"))
                .run(SaturationEngine.TICKS, EngineRunner.options(TraceKind.SOME), ONE_LAYER);
        assertThat(results.get(0).answer().trace().steps()).hasSize(6);
        assertThat(results.get(0).statistics().discreteStates()).isLessThan(countOfCircuit(400));
    }

    /** The holder is in any of its three locations, and each of the others is dark or lit. */
    private static BigInteger countOfCircuit(int runners) {
        return BigInteger.TWO.pow(runners - 1).multiply(BigInteger.valueOf(3L * runners));
    }

    /** Upper levels tell apart more holders than lower ones, so even ranges are very uneven in bytes. */
    @Test
    void movingLevelsFinishesWhereFixedRangesPassTheLimit() {
        EngineRunner loaded = EngineRunner.of(circuit(300), List.of("explore"));

        try (InMemoryCluster cluster = loaded.members(4, 230_000, JobOptions.NONE)) {
            Result fixed = loaded.run(SaturationEngine.TICKS, JobOptions.NONE, withFixedRanges(cluster.workers()))
                    .get(0);
            Result moving = loaded.run(SaturationEngine.TICKS, JobOptions.NONE, cluster.workers())
                    .get(0);

            assertThat(fixed.answer().verdict()).isEqualTo(Verdict.UNKNOWN);
            assertThat(fixed.answer().reason()).contains("the member m0 has used up its memory budget");
            assertThat(moving.statistics().discreteStates())
                    .as(moving.answer().reason())
                    .isEqualTo(countOfCircuit(300));
            assertThat(moving.statistics().members())
                    .allMatch(member ->
                            member.peakBytes() < 0.4 * moving.statistics().workingBytes());
        }
    }

    /** Each request to move levels is answered as if it were done. */
    private static WorkerGroup withFixedRanges(WorkerGroup workers) {
        return new ForwardingWorkerGroup(workers) {
            @Override
            protected LayerChain wrap(LayerChain chain) {
                return (LayerChain) Proxy.newProxyInstance(
                        LayerChain.class.getClassLoader(),
                        new Class<?>[] {LayerChain.class},
                        (proxy, method, arguments) -> {
                            if (arguments != null && arguments[0] == LayerOperation.MOVE) {
                                ((WordBuffer) arguments[2]).writeBoolean(true);
                                return null;
                            }
                            return method.invoke(chain, arguments);
                        });
            }
        };
    }
}
