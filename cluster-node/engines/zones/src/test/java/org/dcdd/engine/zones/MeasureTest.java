package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.api.QueryResult.Limit;
import org.dcdd.api.QueryResult.Span;
import org.dcdd.api.QueryResult.Verdict;
import org.junit.jupiter.api.Test;

class MeasureTest {
    /** Rounds of 2 to 3 time units, as long as the guard allows. */
    private static String rounds(String guard, String update) {
        return "clock x, t; int n; process P() { state a { x <= 3 }, b; urgent b; init a; trans a -> a { guard x >= 2 && "
                + guard + "; assign x = 0" + update + "; }, a -> b { guard x > 2; }; } system P;";
    }

    private static List<Span> values(String model, String query) {
        return Checks.answer(model, query).values().get(0).intervals();
    }

    private static Long supremum(String model, String query) {
        return Checks.answer(model, query).values().get(0).supremum().value();
    }

    private static Span interval(long from, boolean fromAttained, Long to, boolean toAttained) {
        return new Span(new Limit(from, fromAttained), new Limit(to, toAttained));
    }

    @Test
    void valuesFarAboveEveryConstantAreExact() {
        String model = rounds("n < 3000", ", n++");
        assertThat(values(model, "bounds{P.b && n == 3000}: t")).containsExactly(interval(6002, false, 9003L, true));
        assertThat(supremum(model, "sup: t")).isEqualTo(9003);
    }

    @Test
    void aCycleThatGainsTimeProvesThatThereIsNoBound() {
        assertThat(values(rounds("true", ""), "bounds: t")).containsExactly(interval(0, true, null, false));
        assertThat(supremum(rounds("true", ""), "sup{P.b}: t")).isNull();
    }

    @Test
    void aCycleThatGainsNoTimeProvesNothing() {
        String model = rounds("n < 9", ", n++").replace("trans", "trans a -> a { },");
        assertThat(supremum(model, "sup: t")).isEqualTo(30);
    }

    @Test
    void infinitelyManyIntervalsAreUnknown() {
        Checks.expect(Verdict.UNKNOWN, rounds("x == 3", ""), "bounds{x == 0}: t");
    }

    @Test
    void neighbouringIntegersFormOneInterval() {
        assertThat(values(rounds("n < 4", ", n++"), "bounds: n < 3 ? n - 2 : 10 * n"))
                .containsExactly(
                        interval(-2, true, 0L, true), interval(30, true, 30L, true), interval(40, true, 40L, true));
    }

    @Test
    void aFilterThatNeverHoldsIsViolated() {
        Checks.expect(Verdict.VIOLATED, rounds("true", ""), "sup{x > 3}: t", "inf{n > 0}: n");
    }

    @Test
    void anIntegerMayBeAddedToAClock() {
        String model = rounds("n < 4", ", n++");
        assertThat(values(model, "bounds{P.b}: x + 1")).containsExactly(interval(3, false, 4L, true));
        assertThat(supremum(model, "sup: t - 100")).isEqualTo(-85);
        assertThat(Checks.answer(model, "inf{P.b}: t - 10 * n")
                        .values()
                        .get(0)
                        .infimum()
                        .value())
                .isEqualTo(-30);
        assertThat(values(model, "bounds: n == 0 ? 20 : x"))
                .containsExactly(interval(0, true, 3L, true), interval(20, true, 20L, true));
        assertThat(values(rounds("true", ""), "bounds: t - 7")).containsExactly(interval(-7, true, null, false));
    }

    @Test
    void aClockThatAnIndexPicksIsFollowed() {
        String model =
                "clock c[2]; int k = 1, n; process P() { state a { c[0] <= 1 }; init a; trans a -> a { guard c[0] >= 1 && n < %s; assign c[0] = 0, n += %d; }; } system P;";
        assertThat(supremum(model.formatted(700, 1), "sup: c[k]")).isEqualTo(701);
        assertThat(values(model.formatted(1, 0), "bounds: c[k]")).containsExactly(interval(0, true, null, false));
        assertThat(supremum(model.formatted(1, 0), "sup: c[1 - k]")).isEqualTo(1);
    }

    @Test
    void growthIsFollowedThroughCopies() {
        String swapping =
                "clock x, p, q; int n; process P() { state a { x <= 1 }; init a; trans a -> a { guard x >= 1 && n < %d; assign x = 0, n += %d, %s; }; } system P;";
        assertThat(supremum(swapping.formatted(1, 0, "p = q"), "sup: p")).isNull();
        assertThat(supremum(swapping.formatted(700, 1, "p = q"), "sup: p")).isEqualTo(701);
        assertThat(supremum(swapping.formatted(1, 0, "p = q, q = 0"), "sup: p")).isEqualTo(2);
    }

    @Test
    void valuesThatRecurFormOneIntervalThoughNoRunKeepsTheFilter() {
        assertThat(values(rounds("true", ""), "bounds{P.b}: t"))
                .containsExactly(interval(2, false, 3L, true), interval(4, false, null, false));
    }
}
