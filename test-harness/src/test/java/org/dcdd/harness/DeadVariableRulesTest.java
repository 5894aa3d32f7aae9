package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One network for each way in which a value stays live. The reset of {@code v} from 2 to 0 would change its verdict. */
class DeadVariableRulesTest {
    private static final String FUNCTIONS = """
            void sometimes() { if (w == 1) { v = 1; } }
            void otherwise() { if (w == 0) { p = 1; } else { v = 1; } }
            void early() { if (w == 0) { return; } v = 1; }
            void never() { while (w == 1) { v = 1; w = 0; } }
            void once() { do { q = v; } while ((v = 0) > 0); }
            void copy(int[0,3] &from) { q = from; }
            void look() { q = v; }
            void test() { if (v == 2) { q = 2; } }
            void count() { while (q < v) { q++; } }
            void demand() { assert(v == 2); }
            void each() { for (k : int[0,1]) { q = v; } }
            void always() { if (w == 0) { v = 1; return; } v = 3; }
            chan pair[3]; int[0,3] cells[2], others[2], rows[2][2];
            """;
    private static final String SETS = "P: a -> m { assign v = 2, cells[0] = 2, cells[1] = 2, rows[0][0] = 2; }";

    private static String model(String... processes) {
        return SmallNetworks.of(processes).replaceFirst("process ", FUNCTIONS + "process ");
    }

    private static Result reset(String model, String query) {
        return EngineRunner.of(model, List.of(query))
                .withDeadVariablesReset(0, TraceKind.SOME, false)
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "q = v",
                "look()",
                "test()",
                "count()",
                "rows[1 - w] = others, q = rows[0][0]",
                "copy(v)",
                "each()",
                "once()",
                "q = cells[1 - w]",
                "others = cells, q = others[1]",
                "v += 0, q = v",
                "v = v, q = v",
                "sometimes(), q = v",
                "otherwise(), q = v",
                "early(), q = v",
                "never(), q = v",
                "w == 1 && (v = 1) > 0, q = v",
                "cells[w] = 1, q = cells[1]",
                "demand(), q = 2"
            })
    void anUpdateReadsTheEarlierValue(String update) {
        assertThat(reset(model(SETS + " | m -> b { assign " + update + "; }"), "E<> P.b && q == 2")
                        .answer()
                        .verdict())
                .isEqualTo(Verdict.SATISFIED);
    }

    private static Arguments reaches(String rule, String target, String... processes) {
        return Arguments.of(rule, model(processes), "E<> " + target);
    }

    static Stream<Arguments> readers() {
        String receives = "Q: a -> b { sync c?; assign q = v; }";
        String thenReads = " | b -> z { guard v == 2; }";
        return Stream.of(
                reaches("a guard", "P.b", SETS + " | m -> b { guard v == 2; }"),
                reaches(
                        "a later guard",
                        "q == 1",
                        "P: z -> z { guard v == 2; assign q = 1; } | b -> z | m -> b | a -> m { assign v = 2; }"),
                reaches("an invariant", "P.m && x > 1", SETS + " | m { x <= v }"),
                reaches("a rate", "P.m && x > 1", SETS + " | a { x <= 0 } | m { x' == v / 2 }"),
                reaches(
                        "a channel's index",
                        "Q.b",
                        SETS + " | m -> b { sync pair[v]!; }",
                        "Q: a -> b { sync pair[2]?; }"),
                reaches("another process", "Q.b", SETS, "Q: a -> b { guard v == 2; }"),
                reaches("the query", "v == 2", SETS),
                reaches(
                        "a sender that does not overwrite",
                        "q == 2",
                        SETS + " | m -> z { sync c!; assign v = 1; } | m -> b { sync c!; }",
                        receives),
                reaches(
                        "a receiver's guard",
                        "Q.b",
                        SETS + " | m -> b { sync c!; assign v = 1; }",
                        "Q: a -> b { guard v == 2; sync c?; }"),
                reaches(
                        "a sender's update",
                        "q == 2",
                        SETS + " | m -> b { sync c!; assign q = v; }",
                        "Q: a -> b { sync c?; assign v = 1; }"),
                reaches(
                        "a broadcast that nobody receives",
                        "P.z",
                        SETS + " | m -> b { sync all!; }" + thenReads,
                        "Q: m -> b { sync all?; assign v = 1; }"),
                reaches(
                        "another channel of an array",
                        "P.z",
                        SETS + " | m -> b { sync pair[w]!; }" + thenReads,
                        "Q: a -> b { sync pair[0]?; } | a -> z { sync pair[1]?; assign v = 1; }"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("readers")
    void aValueStaysForItsReader(String rule, String model, String query) {
        assertThat(reset(model, query).answer().verdict()).as(rule).isEqualTo(Verdict.SATISFIED);
    }

    @Test
    void anExplorationCountsDeadValuesToo() {
        Result result = reset(model("P: a -> m { select k : int[0,3]; assign v = k; }"), "explore");
        assertThat(result.statistics().discreteStates()).isEqualTo(1 + 4);
    }

    @Test
    void aMeasuredVariableIsLiveAndTheOverflowOfADeadOneIsStillAFault() {
        assertThat(reset(model(SETS), "sup: v").answer())
                .usingRecursiveComparison()
                .isEqualTo(EngineRunner.of(model(SETS), List.of("sup: v"))
                        .byZones(TraceKind.SOME)
                        .get(0)
                        .answer());
        assertThat(reset(model("P: a -> a { assign v++; }"), "A[] true")
                        .answer()
                        .verdict())
                .isEqualTo(Verdict.ERROR);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            m -> b { assign v = 1, q = v; }                      # 3
            m -> b { assign always(), q = v; }                   # 3
            m -> b { sync c?; assign q = v; }                    # 3
            m -> b { sync pair[0]!; } | b -> z { guard v == 2; } # 3
            m -> b { assign q = v; }                             # 6
            """)
    void statesThatDifferOnlyInDeadValuesAreOne(String rest, int states) {
        String model = model(
                "P: a -> m { select k : int[0,3]; assign v = k; } | " + rest,
                "Q: a -> a { sync c!; assign v = 1; } | a -> a { sync pair[0]?; assign v = 1; }");

        Result result = reset(model, "A[] true");

        assertThat(result.statistics().discreteStates()).isEqualTo(states);
        assertThat(result.origin().reductions()).contains("dead-variables");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            id_t last;      # false # true
            id_t last;      # true  # false
            meta id_t last; # false # false
            """)
    void metaVariablesAndThoseThatASymmetryPermutesAreLeftAlone(String declaration, boolean symmetry, boolean isReset) {
        String model = """
                typedef int[0,2] id_t; %s
                process P(const id_t me) { state a, b; init a; trans a -> b { assign last = me; }; }
                system P;""".formatted(declaration);

        Result result = EngineRunner.of(model, List.of("A[] true"))
                .withDeadVariablesReset(0, TraceKind.NONE, symmetry)
                .get(0);

        assertThat(result.origin().reductions().contains("dead-variables")).isEqualTo(isReset);
    }

    @Test
    void aSearchBeginsAgainAfterTheHeadStartAndItsCheckpointKeepsTheReset() {
        String model = """
                int[0,99] n; int[0,999] noise;
                process P() { state s; init s; trans s -> s { select k : int[0,9]; guard n < 99; assign n++, noise = 10 * n + k; }; }
                system P;""";
        EngineRunner runner = EngineRunner.of(model, List.of("A[] n >= 0"));
        JobOptions options = EngineRunner.options(TraceKind.NONE, "symmetry", "off");
        SavedRun checkpoints = new SavedRun();

        for (int reports : new int[] {30, Integer.MAX_VALUE}) {
            runner.run(
                    runner.scheduler(
                                    new ZoneEngine(),
                                    options,
                                    EngineRunner.local(1, 1),
                                    warning -> {},
                                    new StopAfter(reports))
                            .withPolicy(EngineRunner.takingTurns(8)),
                    checkpoints);
        }

        assertThat(checkpoints.results.get(0).origin().resumedStates()).isPositive();
        assertThat(checkpoints.results.get(0).statistics().discreteStates()).isEqualTo(100);
        assertThat(runner.byZones().get(0).statistics().discreteStates()).isEqualTo(991);
    }
}
