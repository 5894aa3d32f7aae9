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

/** One network for each rule of the stubborn sets, on which the verdict would be wrong without that rule. */
class StubbornSetRulesTest {
    private static final String SETS_V = "P: urgent a | a -> b { assign v = 1; }";
    private static final String FAULTY = "Q: a -> b { assign v = 5; }";

    /** A goal that needs a delay first, so that it adds no edge to the set. Some order of the actions must reach it. */
    private static Arguments leavesLater(String rule, String condition, String... processes) {
        String observer = "O: a -> b { guard t >= 1 && " + condition + "; }";
        String model = SmallNetworks.of(
                Stream.concat(Stream.of(processes), Stream.of(observer)).toArray(String[]::new));
        return Arguments.of(rule, model, "E<> O.b", Verdict.SATISFIED);
    }

    private static Arguments reaches(String rule, String target, String... processes) {
        return Arguments.of(rule, SmallNetworks.of(processes), "E<> " + target, Verdict.SATISFIED);
    }

    private static Arguments faults(String rule, String... processes) {
        return Arguments.of(rule, SmallNetworks.of(processes), "A[] true", Verdict.ERROR);
    }

    static Stream<Arguments> dependencies() {

        String receivesLater = "Q: a -> m | m -> b { sync c?; assign q = 1; }";
        return Stream.of(
                leavesLater(
                        "a reader of what is written", "q == 1", SETS_V, "Q: a -> b { guard v == 0; assign q = 1; }"),
                leavesLater(
                        "a writer of what is read",
                        "p == 1",
                        "P: urgent a | a -> b { assign p = v; }",
                        "Q: a -> b { assign v = 1; }"),
                leavesLater(
                        "a writer several edges away",
                        "p == 1",
                        "P: urgent a | a -> b { assign p = v; }",
                        "Q: a -> m | m -> z | z -> b { assign v = 1; }"),
                leavesLater(
                        "a later writer that has waited long enough",
                        "p == 1",
                        "P: urgent m | a -> m { guard x >= 1; assign w = 1; } | m -> b { assign p = v; }",
                        "Q: a -> m { guard w == 1; } | m -> b { guard y >= 1; assign v = 1; }"),
                leavesLater(
                        "an increment of what is written", "v == 1", SETS_V, "Q: urgent a | a -> b { assign v++; }"),
                leavesLater(
                        "a writer of what is incremented",
                        "v == 3",
                        "P: urgent a | a -> b { assign v++; }",
                        "Q: urgent a | a -> b { assign v = 2; }"),
                faults(
                        "a decrement is no increment",
                        "P: urgent a | a -> b { assign v++; }",
                        "Q: urgent a | a -> b { assign v += -1; }"),
                leavesLater(
                        "a later partner",
                        "q == 1",
                        "P: urgent a | a -> b { sync c!; }",
                        receivesLater,
                        "R: a -> b { sync c?; }"),
                leavesLater("a missing partner", "q == 1", "P: urgent a | a -> b { sync c!; } | a -> z", receivesLater),
                leavesLater(
                        "a writer of a false guard",
                        "p == 1",
                        "P: urgent a | a -> b { guard v == 1; assign p = 1; } | a -> z",
                        "Q: a -> b { assign v = 1; }"),
                leavesLater(
                        "a broadcast that the target receives",
                        "p == 0",
                        "P: urgent a | a -> b | b -> z { sync all?; assign p = 1; }",
                        "Q: urgent a | a -> b { sync all!; }"),
                leavesLater(
                        "a broadcast to a false guard",
                        "p == 0",
                        SETS_V,
                        "Q: urgent a | a -> b { sync all!; }",
                        "R: a -> b { guard v == 1; sync all?; assign p = 1; }"));
    }

    static Stream<Arguments> computedChannels() {
        return Stream.of(leavesLater(
                "a later partner on a computed channel",
                "q == 1",
                "P: urgent a | a -> b { sync two[1]!; }",
                "R: a -> b { sync two[1]?; }",
                "Q: a -> m | m -> b { sync two[1 - table[0]]?; assign q = 1; }"));
    }

    static Stream<Arguments> invariantsAndClocks() {
        return Stream.of(
                leavesLater(
                        "a third process's invariant",
                        "q == 1",
                        SETS_V,
                        "Q: urgent a, m | a -> m { assign w = 1; } | m -> b { assign w = 0, q = 1; }",
                        "R: a { v + w < 2 }"),
                leavesLater(
                        "a target's invariant",
                        "q == 1",
                        "P: urgent a | a -> b { guard v == 0; assign v = 1; }",
                        "Q: m { v == 0 } | a -> m | m -> b { assign q = 1; }"),
                leavesLater(
                        "a writer of a target's invariant",
                        "q == 1",
                        "Q: urgent a | m { v == 1 } | a -> m { assign q = 1; } | a -> z",
                        "P: a -> b { assign v = 1; }"),
                leavesLater("a source's invariant", "v == 1", SETS_V + " | a -> z", "Q: a { v == 0 } | a -> b"),
                leavesLater(
                        "a clock that is set above a wait",
                        "p == 1",
                        "P: urgent a | a -> b { guard x >= 3; assign p = 1; } | a -> z",
                        "Q: a -> b { assign x = 5; }"),
                reaches("entering a committed location", "P.m && Q.b", "P: commit m | urgent a | a -> m", "Q: a -> b"));
    }

    static Stream<Arguments> reasonsWhyTimeStands() {
        String other = "R: a -> b";
        return Stream.of(
                leavesLater(
                        "only a committed process while there is one",
                        "true",
                        "P: urgent a | a -> b",
                        "Q: commit a | a -> b",
                        "R: commit a | a -> b"),
                leavesLater(
                        "the writers of an invariant", "true", "P: a { x <= v }", "Q: a -> b { assign v = 3; }", other),
                leavesLater(
                        "no invariant while a process is committed",
                        "true",
                        "P: a { x <= 0 } | a -> b",
                        "Q: commit a | a -> b { assign v = 1; }",
                        "R: commit a | a -> b { assign v = 2; }"),
                faults(
                        "no invariant that ends in a fault",
                        "P: m { x <= 1 || table[i] == 0 } | a -> m { guard x == 1; sync c!; assign i = 5; } | m -> b",
                        "Q: urgent m | a -> m { sync c?; } | m -> b"),
                leavesLater("only an invariant at its bound", "true", "P: a { x <= 5 }", "Q: urgent a | a -> b", other),
                leavesLater(
                        "only an urgent channel",
                        "v == 1",
                        "P: urgent a | a -> b { assign v = 1; } | a -> z",
                        "Q: a -> a { sync c!; }",
                        "R: a -> a { sync c?; }"),
                leavesLater(
                        "the urgent action itself",
                        "true",
                        "P: a -> b { sync now!; }",
                        "Q: a -> b { sync now?; }",
                        other));
    }

    static Stream<Arguments> goals() {
        String leaves = "P: urgent a | a -> b";
        String moves = "Q: a -> b { assign q = 1, i = 5; }";
        String stuck = "P: urgent m | a -> m { guard x <= 2; assign v = 1; }";
        String movesThen = "R: a -> b { guard v == 1; }";
        return Stream.of(
                reaches("a location", "P.a && Q.b", leaves, moves),
                reaches("a negated location", "P.a && !Q.a", leaves, moves),
                reaches("a variable", "P.a && q == 1", leaves, moves),
                reaches("each disjunct", "P.a && (P.z || Q.b)", leaves, moves),
                Arguments.of(
                        "a fault of the query",
                        SmallNetworks.of(leaves, moves),
                        "E<> P.a && table[i] == 0 && Q.z",
                        Verdict.ERROR),
                reaches("a key action and its siblings", "deadlock", "P: urgent a", "Q: a -> a | a -> b"),
                reaches(
                        "a deadlock in a query that may fault",
                        "deadlock && table[i] == 0",
                        "P: urgent a",
                        "Q: a -> a | a -> b"),
                reaches(
                        "a negated conjunction",
                        "p == 0 && !(v == 0 && w == 0)",
                        "P: urgent a | a -> b { assign p = 1; }",
                        "Q: a -> b { assign w = 1; }"),
                reaches("a committed deadlock", "deadlock", "P: urgent a | a -> a", "Q: commit m | a -> m"),
                reaches(
                        "a key action that is never possible",
                        "deadlock",
                        "P: urgent a | m { w == 1 } | a -> m",
                        "Q: a -> b"),
                reaches("a key action's guard", "deadlock", stuck, "Q: a -> a { guard x >= 1; }", movesThen),
                reaches(
                        "a key action's target",
                        "deadlock && P.m",
                        stuck,
                        "Q: m { x <= 1 } | a -> m | m -> m",
                        movesThen));
    }

    static Stream<Arguments> faults() {
        String faultsOnceEnabled = "Q: a -> b { guard v == 1; assign w = 5; }";
        return Stream.of(
                faults(
                        "a wait without a reset makes no progress",
                        "P: urgent m | a -> m { guard x == 1; assign v = 1; } | m -> m { guard x >= 1 && x <= 5; }",
                        faultsOnceEnabled),
                faults(
                        "a reset that subsumption undoes makes no progress",
                        "P: urgent m | a -> m { guard x >= 1; assign v = 1; } | m -> m { guard x >= 1; assign x = 0; }",
                        faultsOnceEnabled),
                faults("a loop makes no progress", "P: urgent a | a -> a", FAULTY),
                faults("a cycle makes no progress", "P: urgent a, m | a -> m | m -> a", FAULTY),
                faults(
                        "partners that take turns make no progress",
                        "P: urgent a, m, b | a -> m { sync c!; } | m -> b { sync c!; } | b -> m { sync c!; }",
                        "R: a -> m | m -> b { sync c?; } | b -> m { sync c?; } | commit a",
                        FAULTY),
                faults(
                        "a later guard that must wait",
                        "P: urgent a | a -> b { assign i = 0; }",
                        "Q: a -> m | m -> b { guard table[i] == 0 && x >= 3; }",
                        "R: commit a | a -> b { assign i = 5; }"),
                faults(
                        "a guard that must wait",
                        "P: urgent a | a -> b { assign v = 1; }",
                        "Q: a -> b { guard table[1 + w - v] == 0 && x >= 3; }",
                        "R: a -> b { assign w = 1; }"));
    }

    static Stream<Arguments> vectorsAndPriorities() {
        String start = """
                system:s
                event:e
                event:tau
                clock:1:x
                int:1:0:1:0:v
                int:2:0:1:0:table
                process:P
                location:P:a{initial: : urgent:}
                location:P:b{}
                location:P:z{}
                edge:P:a:b:tau
                process:Q
                location:Q:a{initial:}
                location:Q:m{}
                edge:Q:a:m:%s
                """;
        String faultInVector = start.formatted("tau")
                + "edge:Q:m:a:e{provided: table[v+2]==0}\nedge:P:a:z:e{provided: %s}\nsync:Q@e:P@e\n";
        String priorities = SmallNetworks.of(
                        "P: urgent a | a -> b { assign p = v; }", "R: a -> b", "Q: a -> b { assign v = 1; }")
                .replace("R, Q;", "R < Q;");
        return Stream.of(
                Arguments.of(
                        "a weak partner",
                        start.formatted("e") + "edge:P:b:z:e\nsync:Q@e:P@e?\n",
                        "E<> P.b && Q.m",
                        Verdict.SATISFIED),
                Arguments.of("a vector with a false guard", faultInVector.formatted("v==1"), "A[] true", Verdict.ERROR),
                Arguments.of("a vector that must wait", faultInVector.formatted("x>=3"), "A[] true", Verdict.ERROR),
                Arguments.of("priorities", priorities, "E<> P.b && p == 0", Verdict.VIOLATED));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({
        "dependencies",
        "computedChannels",
        "invariantsAndClocks",
        "reasonsWhyTimeStands",
        "goals",
        "faults",
        "vectorsAndPriorities"
    })
    void theReducedSearchGivesTheVerdictOfTheFullOne(String rule, String model, String query, Verdict verdict) {
        EngineRunner runner = EngineRunner.of(model, List.of(query));
        assertThat(runner.byZones().get(0).answer().verdict()).as(rule).isEqualTo(verdict);
        assertThat(runner.withStubbornSets(0, TraceKind.SOME, false)
                        .get(0)
                        .answer()
                        .verdict())
                .as(rule)
                .isEqualTo(verdict);
    }

    /** Twelve processes that wake at the same instant, and each write their own cell through a function. */
    private static final String CLOCKED_TOGETHER = """
            bool seen[12]; int[0,12] awake;
            void note(int who) { seen[who] = true; awake++; }
            process P(const int[0,11] me) {
              clock x; state asleep { x <= 5 }, done; init asleep;
              trans asleep -> done { guard x >= 5; assign note(me); };
            }
            system P;""";

    @Test
    void independentActionsAreExploredInOneOrderAndGiveAShortestTrace() {
        Result result = EngineRunner.of(CLOCKED_TOGETHER, List.of("E<> deadlock"))
                .withStubbornSets(0, TraceKind.SHORTEST, false)
                .get(0);
        // Time can pass in the initial state, so any process may be first. The others follow in one order.
        assertThat(result.statistics().discreteStates()).isEqualTo(1 + 12 * 13 / 2);
        assertThat(result.answer().trace().steps()).hasSize(12);
        assertThat(result.origin().reductions()).containsExactly("partial-order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            P: urgent a | a -> b                      # A[] true # true
            P: urgent a | a -> b                      # sup: v   # false
            P: urgent a | a -> b { guard x - y < 1; } # A[] true # false
            P: urgent a | b { x' == 0 } | a -> b      # A[] true # false
            """)
    void valuesClockDifferencesAndStopwatchesAreNotReduced(String process, String query, boolean isReduced) {
        Result result = EngineRunner.of(SmallNetworks.of(process, "Q: a -> b"), List.of(query))
                .withStubbornSets(0, TraceKind.NONE, false)
                .get(0);

        assertThat(result.origin().reductions().contains("partial-order")).isEqualTo(isReduced);
    }

    @Test
    void anExplorationIsNeverReduced() {
        Result result = EngineRunner.of(CLOCKED_TOGETHER, List.of("explore"))
                .withStubbornSets(0, TraceKind.NONE, false)
                .get(0);
        assertThat(result.statistics().discreteStates()).isEqualTo(1 << 12);
    }

    @Test
    void aReducedSearchGoesOnFromItsCheckpointsWithTheReductionOnOrOff() {
        EngineRunner runner = EngineRunner.of(CLOCKED_TOGETHER, List.of("E<> deadlock"));
        SavedRun checkpoints = new SavedRun();
        for (String reduction : List.of("on", "on", "off")) {
            JobOptions options = EngineRunner.options(TraceKind.SOME, "symmetry", "off", "partial-order", reduction);
            StopAfter stop = new StopAfter(reduction.equals("on") ? 5 : Integer.MAX_VALUE);
            runner.run(
                    runner.scheduler(new ZoneEngine(), options, EngineRunner.local(1, 1), warning -> {}, stop),
                    checkpoints);
        }
        assertThat(checkpoints.results.get(0).answer().trace().steps()).hasSize(12);
        assertThat(checkpoints.results.get(0).origin().resumedStates()).isPositive();
        assertThat(checkpoints.results.get(0).origin().reductions()).containsExactly("partial-order");
    }
}
