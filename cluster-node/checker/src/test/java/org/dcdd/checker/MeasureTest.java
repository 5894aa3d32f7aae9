package org.dcdd.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.checker.measure.Interval;
import org.junit.jupiter.api.Test;

class MeasureTest {
    /** Rounds of 2 to 3 time units, as long as the guard allows. */
    private static String rounds(String guard, String update) {
        return "clock x, t; int n; process P() { state a { x <= 3 }, b; urgent b; init a; trans a -> a { guard x >= 2 && "
                + guard + "; assign x = 0" + update + "; }, a -> b { guard x > 2; }; } system P;";
    }

    private static List<Interval> values(String model, String query) {
        return Checks.answer(model, query).values().get(0).intervals();
    }

    @Test
    void valuesFarAboveEveryConstantAreExact() {
        String model = rounds("n < 3000", ", n++");
        assertThat(values(model, "bounds{P.b && n == 3000}: t"))
                .containsExactly(new Interval(6002, false, 9003L, true));
        assertThat(values(model, "sup: t").get(0).to()).isEqualTo(9003);
    }

    @Test
    void aCycleThatGainsTimeProvesThatThereIsNoBound() {
        assertThat(values(rounds("true", ""), "bounds: t")).containsExactly(new Interval(0, true, null, false));
        assertThat(Checks.answer(rounds("true", ""), "sup{P.b}: t")
                        .values()
                        .get(0)
                        .last()
                        .to())
                .isNull();
    }

    @Test
    void aCycleThatGainsNoTimeProvesNothing() {
        String model = rounds("n < 9", ", n++").replace("trans", "trans a -> a { },");
        assertThat(Checks.answer(model, "sup: t").values().get(0).last().to()).isEqualTo(30);
    }

    @Test
    void endlesslyManyIntervalsAreUnknown() {
        Checks.expect(Verdict.UNKNOWN, rounds("x == 3", ""), "bounds{x == 0}: t");
    }

    @Test
    void neighbouringIntegersFormOneInterval() {
        assertThat(values(rounds("n < 4", ", n++"), "bounds: n < 3 ? n - 2 : 10 * n"))
                .containsExactly(
                        new Interval(-2, true, 0L, true),
                        new Interval(30, true, 30L, true),
                        new Interval(40, true, 40L, true));
    }

    @Test
    void aFilterThatNeverHoldsIsViolated() {
        Checks.expect(Verdict.VIOLATED, rounds("true", ""), "sup{x > 3}: t", "inf{n > 0}: n");
    }
}
