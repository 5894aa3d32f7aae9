package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the liveness search that runs in rounds, and of its symmetry reduction. Every trace is replayed. */
class LivenessRoundsTest {
    private static final String TOKEN_RING = """
            typedef scalar[3] id_t; id_t owner; int[0,1] served;
            process P(const id_t me) { clock x; state idle { x <= 3 }; init idle; trans
              idle -> idle { guard x >= 3; assign x = 0, owner = me; }; }
            system P;""";

    private static Result result(String search, String model, String formula) {
        return Checks.results(new ZoneEngine(), model, Map.of("search", search, "trace", "some"), formula)
                .get(0);
    }

    private static Answer inRounds(String model, String formula) {
        return result("bfs", model, formula).answer();
    }

    @Test
    void aZoneWithinAnEarlierOneClosesNoCycle() {
        String model = "clock x, y; process P() { state a { y <= 10 }, out; init a; trans "
                + "a -> a { guard x >= 1; assign x = 0; }, a -> out { guard y == 10; }; } system P;";
        assertThat(inRounds(model, "A<> P.out").verdict()).isEqualTo(Verdict.SATISFIED);
    }

    @Test
    void aCycleOfZonesWithinAnEarlierOneIsFound() {
        String model = "clock x, y; process P() { state s, a { y <= 5 }, out; urgent s; init s; trans "
                + "s -> a { assign x = 0; }, a -> a { guard y >= 2; assign x = 0; }, a -> out { guard x <= 5; }; }"
                + " system P;";
        Answer answer = inRounds(model, "A<> P.out");
        assertThat(answer.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(answer.trace().loopStart()).isNotNegative();
    }

    @Test
    void aCycleIsFoundLongBeforeTheGraphIsExplored() {
        String model = "int[0,1000] a, b, c; process P() { state s, t; urgent s, t; init s; trans "
                + "s -> t { guard a + b + c == 20; }, t -> s { }, "
                + "s -> s { guard a < 1000; assign a++; }, s -> s { guard b < 1000; assign b++; }, "
                + "s -> s { guard c < 1000; assign c++; }; } system P;";
        Result result = result("bfs", model, "A<> a == 1000 || b == 1000 || c == 1000");
        assertThat(result.answer().verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.statistics().exploredStates()).isLessThan(100_000);
    }

    @Test
    void aLongSearchGoesOnInRoundsFromTheStartsThatAreLeft() {
        String model = "int[0,150] a, b; process P() { state s, end; urgent s; init s; trans "
                + "s -> s { guard a < 150; assign a++; }, s -> s { guard b < 150; assign b++; }, "
                + "s -> end { guard a + b == 300; }, s -> s { guard a == 0 && b == LAST; }; } system P;";
        String leadsTo = "a + b > 0 --> P.end";
        assertThat(result("auto", model.replace("LAST", "151"), leadsTo)
                        .answer()
                        .verdict())
                .isEqualTo(Verdict.SATISFIED);
        assertThat(result("auto", model.replace("LAST", "150"), leadsTo)
                        .answer()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(result("auto", model.replace("LAST", "150"), "a == 0 && b == 150 || a == 1 && b == 0 --> P.end")
                        .answer()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            guard n < 3; assign n++;                ~ A<> n == 4                     ~ VIOLATED
            assign n++;                             ~ A<> n == 5                     ~ ERROR
            guard n < 4; assign n++;                ~ n == 2 --> 1 / (n - 2) > 5     ~ ERROR
            guard n < 4; assign n++;                ~ n % 2 == 1 --> 3 / (n - 3) < 0 ~ ERROR
            guard n < 4; assign n++;                ~ n == 1 --> n == 4              ~ SATISFIED
            """)
    void timeLocksAndFaultsEndTheSearch(String labels, String formula, Verdict expected) {
        String model =
                "int[0,4] n; process P() { state a; urgent a; init a; trans a -> a { " + labels + " }; } system P;";
        Answer answer = inRounds(model, formula);
        assertThat(answer.verdict()).as(answer.reason()).isEqualTo(expected);
        assertThat(answer.trace() == null).isEqualTo(expected == Verdict.SATISFIED);
    }

    /** All starts come from one state, and are more than a round takes. Only the last one begins a run. */
    @Test
    void startsThatARoundLeavesAreExploredInTheNext() {
        String model = "int[0,69999] n; process P() { state a, b; init a; trans "
                + "a -> b { select k : int[0,69999]; assign n = k; }; } system P;";
        assertThat(inRounds(model, "P.b --> n < 69999").verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aRunMayIdleBesideAnEdge() {
        String model = "process P() { state a, b; init a; trans a -> b { }; } system P;";
        assertThat(inRounds(model, "A<> P.b").verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @CsvSource({"bfs", "dfs"})
    void aCycleOfCanonicalStatesIsRepeatedUntilTheRealStateRecurs(String search) {
        Result result = result(search, TOKEN_RING, "(exists (i : id_t) P(i).x < 1 && owner == i) --> served == 1");
        assertThat(result.origin().symmetry().group().isTrivial()).isFalse();
        assertThat(result.answer().verdict()).as(result.answer().reason()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.answer().trace().loopStart()).isNotNegative();
    }

    @Test
    void symmetryFixesTheIdentitiesThatEitherConditionNames() {
        String model = "typedef int[0,3] id_t; process P(const id_t me) { state a, b, c; urgent a, b; init a;"
                + " trans a -> b { }, b -> c { }; } system P;";
        Result result = result("bfs", model, "P(0).b --> P(1).c");
        assertThat(result.answer().verdict()).isEqualTo(Verdict.SATISFIED);
        assertThat(result.origin().symmetry().group().sets())
                .singleElement()
                .satisfies(set -> assertThat(set.values()).containsExactly(2, 3));
    }
}
