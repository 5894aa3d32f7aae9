package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.time.Fraction;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.semantics.replay.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One network for each rule of local time, on which the verdict would be wrong without that rule. */
class LocalTimeRulesTest {
    private static final String WRITES_LATE = "P: a -> b { guard x >= 2; assign v = 1; }";

    private static final String WEAK = """
                system:s
                event:e
                event:tau
                clock:1:x
                clock:1:y
                process:P
                location:P:a{initial:}
                location:P:b{}
                edge:P:a:b:e{provided: x>=2}
                process:Q
                location:Q:a{initial:}
                location:Q:m{}
                edge:Q:a:m:tau{provided: y<=1}
                edge:Q:m:a:e
                sync:P@e:Q@e?
                """;

    private static Arguments never(String rule, String target, String... processes) {
        return Arguments.of(rule, SmallNetworks.of(processes), "E<> " + target, Verdict.VIOLATED);
    }

    static Stream<Arguments> rules() {
        return Stream.of(
                never("a guard reads", "Q.b", WRITES_LATE, "Q: a -> b { guard y <= 1 && v == 1; }"),
                never("an update reads", "q == 1", WRITES_LATE, "Q: a -> b { guard y <= 1; assign q = v; }"),
                never("an update writes", "P.b && v == 2", WRITES_LATE, "Q: a -> b { guard y <= 1; assign v = 2; }"),
                never("an invariant reads", "Q.m", WRITES_LATE, "Q: m { v == 1 } | a -> m { guard y <= 1; }"),
                never(
                        "a shared clock",
                        "Q.b",
                        "P: a -> b { guard x >= 2; assign t = 0; }",
                        "Q: a -> b { guard y <= 1 && t < 0; }"),
                never(
                        "a broadcast",
                        "P.b && Q.m",
                        "P: a -> b { guard x >= 2; sync all!; }",
                        "Q: a -> m { guard y <= 1; } | m -> z { sync all?; }"),
                never(
                        "a clock of several processes is tested at the time of none of them alone",
                        "Q.b && R.a && t >= 5 && y <= 1",
                        "P: a { t <= 1 } | a -> b",
                        "Q: a -> b { sync all!; assign y = 0; }",
                        "R: a -> b { guard t >= 3; sync all?; }"),
                Arguments.of("a weak partner", WEAK, "E<> P.b && Q.m", Verdict.VIOLATED),
                never(
                        "a handshake",
                        "P.b",
                        "P: a -> b { guard x >= 2; sync c!; }",
                        "Q: a -> b { guard y <= 1; sync c?; }"),
                never(
                        "an invariant on arrival",
                        "P.m",
                        "P: urgent m | m { x <= 1 } | a -> m { guard x >= 2; }",
                        "Q: a -> b"),
                never("an urgent location", "P.b", "P: urgent a | a -> b { guard x > 0; }", "Q: a -> b"),
                never("a committed location", "P.b", "P: commit a | a -> b { guard x > 0; }", "Q: a -> b"),
                never(
                        "an urgent channel",
                        "P.a && Q.m && y > 2",
                        "P: a -> b { sync now!; }",
                        "Q: a { y <= 2 } | a -> m | m -> b { sync now?; }"),
                never(
                        "the users of an urgent channel",
                        "P.z && Q.m",
                        "Q: a { y <= 1 } | a -> m | m -> b { sync now?; }",
                        "P: a -> b { sync now!; } | a -> z { guard x >= 2; }"),
                never("a time that another process cannot reach", "P.b", WRITES_LATE, "Q: a { y <= 1 }"));
    }

    static Stream<Arguments> faultsAndSubsumption() {
        String faultsLate = "P: a -> b { guard x >= 2; assign v = 5; }";
        return Stream.of(
                Arguments.of(
                        "a fault at a time that another process cannot reach",
                        SmallNetworks.of(faultsLate, "Q: a { y <= 1 } | m { y <= 1 } | a -> m"),
                        "E<> Q.m",
                        Verdict.SATISFIED),
                Arguments.of("a real fault", SmallNetworks.of(faultsLate, "Q: a -> m"), "A[] true", Verdict.ERROR),
                Arguments.of(
                        "a fault in a target's invariant",
                        SmallNetworks.of("P: m { x <= table[i + 2] } | a -> m", "Q: a -> m"),
                        "A[] true",
                        Verdict.ERROR),
                Arguments.of(
                        "a fault in an initial invariant",
                        WEAK.replace("process:P", "int:1:0:1:0:v\nprocess:P")
                                .replace("P:a{initial:}", "P:a{initial: : invariant: x<=1/v}"),
                        "A[] true",
                        Verdict.ERROR),
                Arguments.of(
                        "two ways into an urgent location",
                        SmallNetworks.of(
                                "P: urgent m | a -> m { assign x = 0; } | a -> m { guard x > 0; } | m -> b { guard x == 3; }",
                                "Q: a -> b"),
                        "E<> P.b",
                        Verdict.SATISFIED));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"rules", "faultsAndSubsumption"})
    void localTimeGivesTheVerdictOfGlobalTime(String rule, String model, String query, Verdict verdict) {
        EngineRunner runner = EngineRunner.of(model, List.of(query));
        assertThat(runner.byZones().get(0).answer().verdict()).as(rule).isEqualTo(verdict);
        assertThat(runner.byLocalTime(0, TraceKind.SOME, false).get(0).answer().verdict())
                .as(rule)
                .isEqualTo(verdict);
    }

    static Stream<Arguments> obstacles() {
        return Stream.of(
                Arguments.of(SmallNetworks.of(WRITES_LATE, "Q: a -> b").replace("P, Q;", "P < Q;"), "priorities"),
                Arguments.of(SmallNetworks.of("P: a { x' == 0 } | a -> b"), "stopwatches"),
                Arguments.of(SmallNetworks.of("P: a -> b { assign x = y; }"), "copied"),
                Arguments.of(SmallNetworks.of("P: a -> b { guard x - y < 1; }"), "compared"),
                Arguments.of(SmallNetworks.of("P: a { x <= 1 || table[i] == 0 } | a -> b"), "invariant"));
    }

    @ParameterizedTest
    @MethodSource("obstacles")
    void whatLocalTimeIsNotExactForIsDeclined(String model, String cause) {
        Answer answer = EngineRunner.of(model, List.of("E<> P.b"))
                .byLocalTime(0, TraceKind.NONE, false)
                .get(0)
                .answer();
        assertThat(answer.verdict()).isEqualTo(Verdict.UNSUPPORTED);
        assertThat(answer.reason()).contains(cause);
    }

    @Test
    void livenessIsDeclined() {
        EngineRunner runner = EngineRunner.of(SmallNetworks.of(WRITES_LATE, "Q: a -> b"), List.of("A<> P.b"));
        assertThat(runner.byLocalTime(0, TraceKind.NONE, false).get(0).answer().verdict())
                .isEqualTo(Verdict.UNSUPPORTED);
    }

    @Test
    void aTraceHasItsActionsInTheOrderOfTime() {
        String model = SmallNetworks.of(WRITES_LATE, "Q: a -> b { guard y == 1; }");
        Trace trace = EngineRunner.of(model, List.of("E<> P.b && Q.b && y > 4"))
                .byLocalTime(0, TraceKind.SOME, false)
                .get(0)
                .answer()
                .trace();
        assertThat(trace.steps().stream()
                        .flatMap(step -> step.edges().stream())
                        .map(edge -> edge.automaton().name()))
                .containsExactly("Q", "P");
        assertThat(trace.duration()).isGreaterThan(Fraction.of(4));
    }

    @Test
    void aLocalZoneIsPermutedWithItsState() {
        String model = """
                process P(const int[1,3] me) {
                  clock x, age; state a { x <= 3 }, b { x <= 3 }, c { x <= 3 }, d, never; init d;
                  trans d -> c { guard x >= 2 && x <= 3; assign x = 0; }, c -> b { guard x >= 3; assign x = 0; },
                    b -> a { guard x >= 3; assign x = 0; }, c -> never { guard age <= 1; };
                }
                system P;""";
        EngineRunner runner = EngineRunner.of(model, List.of("explore"));

        assertThat(runner.byLocalTime(0, TraceKind.NONE, true)
                        .get(0)
                        .statistics()
                        .discreteStates())
                .isEqualTo(runner.withSymmetry(0, TraceKind.NONE)
                        .get(0)
                        .statistics()
                        .discreteStates());
    }
}
