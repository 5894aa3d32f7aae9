package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.time.Fraction;
import org.dcdd.runtime.engine.Answer;
import org.junit.jupiter.api.Test;

class StopwatchTest {
    /** The task needs 3 units of work. It can be paused once, for 1 to 2 units. */
    private static final String PREEMPTED = """
            clock work, total, pause; bool paused, used;
            process Task() { state busy { work <= 3 && work' == !paused && (!paused || pause <= 2) }, done; urgent done; init busy;
                trans busy -> busy { guard !used; assign paused = true, used = true, pause = 0; },
                      busy -> busy { guard paused && pause >= 1; assign paused = false; },
                      busy -> done { guard !paused && work == 3; }; }
            system Task;""";

    /**
     * While x and z run, y stands; then z stands. So x = y + z throughout, which no zone can say, and zones hold
     * valuations with y = z = 1 and x below 2.
     */
    private static final String SPLIT = """
            clock x, y, z;
            process P() { state a { y' == 0 && z <= 1 }, b { z' == 0 && y <= 1 }; init a; trans a -> b { }; }
            system P;""";

    @Test
    void aConclusiveOverApproximationGivesAVerdict() {
        Checks.satisfied(
                PREEMPTED,
                "A[] work <= 3",
                "A[] Task.done imply total >= 3",
                "A<> Task.done",
                "A[] deadlock imply Task.done");
    }

    @Test
    void aTraceThatReplaysGivesAVerdict() {
        Answer answer = Checks.answer(PREEMPTED, "E<> Task.done && total > 4");
        assertThat(answer.verdict()).isEqualTo(Verdict.SATISFIED);
        assertThat(answer.trace().duration()).isStrictlyBetween(Fraction.of(4), Fraction.of(6));
    }

    @Test
    void aSpuriousWitnessIsUnknown() {
        Answer answer = Checks.answer(SPLIT, "E<> P.b && x == 1 && y == 1 && z == 1");
        assertThat(answer.verdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(answer.reason()).startsWith("stopwatches are over-approximated");
    }

    @Test
    void anExtremeIsExactIfARealRunAttainsIt() {
        assertThat(Checks.answer(PREEMPTED, "inf{Task.done}: total")
                        .values()
                        .get(0)
                        .infimum()
                        .value())
                .isEqualTo(3);
        assertThat(Checks.answer(PREEMPTED, "sup: work, used + 1").values())
                .extracting(values -> values.supremum().value())
                .containsExactly(3L, 2L);
        Answer spurious = Checks.answer(SPLIT, "inf{P.b && y == 1 && z == 1}: x");
        assertThat(spurious.verdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(spurious.reason()).endsWith("x is at least 1");
    }

    @Test
    void aCountIsNotExact() {
        Checks.expect(Verdict.UNKNOWN, PREEMPTED, "explore");
    }

    @Test
    void aRateOtherThanZeroOrOneIsAnError() {
        Checks.expect(
                Verdict.ERROR,
                "clock x; int r = 2; process P() { state a { x' == r }; init a; } system P;",
                "A[] true");
    }

    @Test
    void anExtremeIsExactIfRealRunsApproachIt() {
        String model =
                "clock x, w; process P() { state a { x < 3 }, b { w' == 0 }; init a; trans a -> b { guard x > 1; }; } system P;";
        assertThat(Checks.answer(model, "sup: w").values().get(0).supremum())
                .isEqualTo(new QueryResult.Limit(3L, false));
        assertThat(Checks.answer(model, "inf{P.b}: w").values().get(0).infimum())
                .isEqualTo(new QueryResult.Limit(1L, false));
        assertThat(Checks.answer(model, "sup: x").values().get(0).supremum().value())
                .isNull();
    }

    /** w runs for 400 rounds of one unit and at most one more, and then stands still while time passes for ever. */
    @Test
    void anExtremeFarAboveTheConstantsIsFoundIfTheStopwatchIsBounded() {
        String model = "clock x, w; int[0,400] n; process P() { state a { x <= 1 }, b { w' == 0 }; init a; trans"
                + " a -> a { guard x >= 1 && n < 400; assign x = 0, n++; }, a -> b { guard n == 400; }; } system P;";
        assertThat(Checks.answer(model, "sup: w").values().get(0).supremum().value())
                .isEqualTo(401);
        assertThat(Checks.answer(model, "inf{P.b}: w").values().get(0).infimum().value())
                .isEqualTo(400);
    }

    /** While x stands still, waiting alone takes y - x from 0 to 4. */
    @Test
    void livenessSeesADifferencePassAConstant() {
        String model =
                "clock x, y; process P() { state a { x' == 0 && y <= 4 }, b; init a; trans a -> b { guard y >= 4; }; } system P;";
        Checks.satisfied(
                model,
                "E[] (P.a && y - x <= 2) || y - x > 2",
                "E[] x - y > -2 || x - y <= -2",
                "A<> y - x == 3",
                "y - x == 1 --> y - x > 3");
        Checks.expect(
                Verdict.VIOLATED,
                model,
                "E[] y - x != 2",
                "E[] y - x < 2 || P.b",
                "A<> y - x > 4",
                "y - x == 1 --> y - x > 4");
    }
}
