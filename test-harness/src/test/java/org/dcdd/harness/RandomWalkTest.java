package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.api.Progress;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.TimedTrace;
import org.dcdd.engine.random.RandomEngine;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.worker.WorkerGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RandomWalkTest {
    private static Answer walk(String model, String query) {
        return EngineRunner.of(model, List.of(query)).byWalks(1).get(0).answer();
    }

    private static Arguments finds(TimedTrace.Ending ending, Verdict verdict, String query, String... processes) {
        return Arguments.of(SmallNetworks.of(processes), query, verdict, ending);
    }

    static Stream<Arguments> runs() {
        String stopwatch =
                "P: a { x <= 3 } | m { x' == 0 } | a -> m { guard x >= 1; } | m -> b { guard x == 1 && y >= 9; }";
        String loops = "P: a { x <= 2 } | a -> a { guard x >= 1; assign x = 0; } | a -> b";
        return Stream.of(
                finds(
                        TimedTrace.Ending.REACHED,
                        Verdict.SATISFIED,
                        "E<> P.b",
                        "P: a -> b { guard x > 7000 && x < 7001; } | a -> z"),
                finds(TimedTrace.Ending.REACHED, Verdict.VIOLATED, "A[] x <= 2 || x >= 3", "P: a { x <= 9 }"),
                finds(TimedTrace.Ending.REACHED, Verdict.SATISFIED, "E<> P.b", stopwatch),
                finds(TimedTrace.Ending.REACHED, Verdict.VIOLATED, "A[] not deadlock", "P: a -> a { guard x <= 4; }"),
                finds(
                        TimedTrace.Ending.REACHED,
                        Verdict.SATISFIED,
                        "E<> P.z",
                        "P: a { x' == 0 } | a -> m { guard y >= 9; } | m -> z { guard x == 1; }"),
                finds(TimedTrace.Ending.REACHED, Verdict.SATISFIED, "E<> deadlock && P.a", "P: b { x <= 1 } | a -> b"),
                finds(TimedTrace.Ending.CYCLE, Verdict.VIOLATED, "A<> P.b", loops),
                finds(TimedTrace.Ending.CYCLE, Verdict.SATISFIED, "E[] P.a", loops, "Q: a { y' == 0 }"),
                finds(TimedTrace.Ending.CYCLE, Verdict.VIOLATED, "P.a && y > 5 --> P.b", loops),
                finds(TimedTrace.Ending.WAITS_FOR_EVER, Verdict.VIOLATED, "P.m --> P.b", "P: a -> m | m -> b"),
                finds(TimedTrace.Ending.TIME_LOCK, Verdict.SATISFIED, "E[] x < 5", "P: a { x <= 3 }"),
                finds(TimedTrace.Ending.FAULT, Verdict.ERROR, "A[] true", "P: a -> a { guard x > 2; assign v++; }"),
                finds(
                        TimedTrace.Ending.FAULT,
                        Verdict.ERROR,
                        "E<> x > 3 && table[i] == 1",
                        "P: a -> b { assign i = 2; }"),
                finds(TimedTrace.Ending.FAULT, Verdict.ERROR, "A<> table[i + 2] == 7", "P: a -> b"),
                finds(
                        TimedTrace.Ending.FAULT,
                        Verdict.ERROR,
                        "E[] table[i] != 7",
                        "P: a { x <= 1 } | a -> b { assign i = 2; }"),
                finds(
                        TimedTrace.Ending.FAULT,
                        Verdict.ERROR,
                        "P.a --> table[i] == 7",
                        "P: a { x <= 1 } | a -> b { assign i = 2; }"),
                finds(
                        TimedTrace.Ending.FAULT,
                        Verdict.ERROR,
                        "E[] x < 1",
                        "P: a -> b { guard x > 2 && table[i + 2] == 0; }"));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aRunIsFoundAndReplayed(String model, String query, Verdict verdict, TimedTrace.Ending ending) {
        Answer answer = walk(model, query);
        assertThat(answer.verdict()).as(answer.reason()).isEqualTo(verdict);
        assertThat(answer.trace().ending()).isEqualTo(ending);
    }

    static Stream<Arguments> runsThatDoNotExist() {
        String prioritised = SmallNetworks.of("P: a -> b { guard x >= 1 && x <= 3; }", "Q: a -> a { guard x <= 3; }")
                .replace("P, Q;", "P < Q;");
        String catchesUp =
                "P: a { t <= 1 } | m { x' == 0 && t <= 1 } | a -> a { guard t == 1 && v < 3; assign v++, t = 0; }"
                        + " | a -> m { guard t == 1 && v == 3; assign y = 0, t = 0; }"
                        + " | m -> m { guard t == 1 && y - x < 1; assign t = 0; } | m -> b { guard t == 1 && y - x >= 1; }";
        return Stream.of(
                Arguments.of(SmallNetworks.of("P: a { x < 2 } | a -> b { guard x >= 2; }"), "E<> P.b"),
                Arguments.of(SmallNetworks.of("P: b { x < 2 } | a -> b { guard x >= 2; }"), "E<> P.b"),
                Arguments.of(
                        SmallNetworks.of("P: a -> b { sync now!; }", "Q: a -> b { sync now?; }"), "E<> P.a && x > 0"),
                Arguments.of(
                        SmallNetworks.of(
                                "P: a -> b { sync all!; }", "Q: a -> b { guard x > 1; sync all?; assign y = 0; }"),
                        "E<> Q.b && x <= 1"),
                Arguments.of(prioritised, "E<> P.b"),
                Arguments.of(SmallNetworks.of("P: a { x >= 1 }"), "E<> P.a"),
                Arguments.of(SmallNetworks.of(catchesUp), "A<> P.b"),
                Arguments.of(
                        SmallNetworks.of("P: a { x <= 1 } | a -> a { guard x == 1; assign x = 0; }"), "E[] y < 20"),
                Arguments.of(SmallNetworks.of("P: a { x <= 1 } | a -> b { guard x > 1; assign v = 5; }"), "A[] true"));
    }

    @ParameterizedTest
    @MethodSource("runsThatDoNotExist")
    void withoutSuchARunTheWalksGoOnUntilTheyAreStopped(String model, String query) {
        assertThat(walk(model, query).reason()).isEqualTo(EngineRunner.TOO_MANY_STEPS);
    }

    @Test
    void aFaultAtClockValuesThatNoRunReachesIsNoError() {
        String model = SmallNetworks.of("P: b { (x <= 2 || table[i + 2] == 0) && y <= 1 } | a { x <= 1 } | a -> b");
        Answer answer = walk(model, "A[] true");
        assertThat(answer.verdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(answer.reason()).isEqualTo(Disagreements.WALKS_GIVE_UP);
    }

    @Test
    void deadlockInALivenessQueryIsDeclined() {
        assertThat(walk(SmallNetworks.of("P: a -> b"), "A<> deadlock").verdict())
                .isEqualTo(Verdict.UNSUPPORTED);
    }

    @Test
    void aCopyWithANegativeOffsetEndsAsItDoesInZones() {
        EngineRunner runner =
                EngineRunner.of(SmallNetworks.of("P: a -> b { assign x = y + (v - 1); }"), List.of("E<> P.b"));
        Answer answer = runner.byWalks(1).get(0).answer();
        assertThat(answer.verdict().isExact()).isFalse();
        assertThat(answer.reason()).isEqualTo(runner.byZones().get(0).answer().reason());
    }

    private static List<String> traceOf(EngineRunner runner, long seed, WorkerGroup workers) {
        JobOptions options = EngineRunner.options(TraceKind.SOME, "random-seed", String.valueOf(seed));
        return runner.run(new RandomEngine(), options, workers).get(0).answer().trace().steps().stream()
                .map(step -> step.delay() + " " + step.edges())
                .toList();
    }

    @Test
    void theSeedAloneDecidesTheTrace() {
        String counts =
                "a -> a { guard x >= 1 && x <= 9 && %1$s < 3; assign x = 0, %1$s++; } | a -> a { assign %1$s = 0; }";
        EngineRunner runner = EngineRunner.of(
                SmallNetworks.of("P: " + counts.formatted("p"), "Q: " + counts.formatted("q")),
                List.of("E<> p == 3 && q == 3"));
        List<String> trace = traceOf(runner, 7, EngineRunner.local(1, 1));
        assertThat(traceOf(runner, 7, EngineRunner.local(3, 2))).isEqualTo(trace);
        assertThat(traceOf(runner, 8, EngineRunner.local(1, 1))).isNotEqualTo(trace);
    }

    @Test
    void idleStepsAreLeftOutOfTheTrace() {
        String model = SmallNetworks.of("P: a -> m | m -> b | b -> z", "Q: a -> a | a -> a | a -> a");
        assertThat(walk(model, "E<> P.z").trace().steps()).hasSize(3);
    }

    @Test
    void threeThousandClocksNeedNoZone() {
        String model = """
                process P(const int[1,3000] me) {
                  clock x; state a { x <= 9 }, b; init a;
                  trans a -> b { guard me % 1000 == 0 && x > 1; };
                }
                system P;""";
        assertThat(walk(model, "E<> P(1000).b && P(3000).b").verdict()).isEqualTo(Verdict.SATISFIED);
    }

    @Test
    void walksThatAreDroppedGoOnWhereTheyEndedAndFindTheSameRun() {
        String model = """
                int[0,600] n; int[0,7] m;
                process P() {
                  state s; init s; trans s -> s { select i : int[0,7]; guard n < 600; assign n++, m = i; };
                }
                system P;""";
        EngineRunner runner = EngineRunner.of(model, List.of("E<> n == 600"));
        JobOptions options = EngineRunner.options(TraceKind.SOME);
        AnalysedModel analysed =
                AnalysedModel.of(new JobInput(runner.network(), runner.queries(), options), Assumptions.FIRST);
        SearchPlanner planner = new RandomEngine().newPlanner();
        List<Progress> lastReports = new ArrayList<>(List.of(new Progress(BigInteger.ZERO, 0, 0, 0)));
        Result result = null;
        while (result == null && lastReports.size() < 100) {
            long limit = lastReports.get(lastReports.size() - 1).exploredStates() + 2000;
            ProgressListener dropping = now -> {
                if (now.exploredStates() > limit && now.waitingStates() == 0) {
                    lastReports.add(now);
                    throw StopException.discard();
                }
            };
            LimitChecker limits = new LimitChecker(ProgressListener.NONE, MemoryBudget.UNLIMITED, 1);
            Search search = planner.next(
                    new SearchContext(
                            analysed, options, EngineRunner.local(1, 2), text -> {}, dropping, limits, () -> true),
                    List.of(0));
            catchThrowableOfType(StopException.class, search::run);
            search.close();
            result = search.results(null).get(0);
        }

        assertThat(lastReports).hasSizeBetween(3, 99);
        assertThat(lastReports.get(1).discreteStates().intValue()).isBetween(16, 1000);
        Answer undisturbed = runner.run(new RandomEngine(), options, EngineRunner.local(1, 1))
                .get(0)
                .answer();
        assertThat(result.answer().trace().steps())
                .usingRecursiveComparison()
                .isEqualTo(undisturbed.trace().steps());
    }
}
