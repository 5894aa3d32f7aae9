package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import org.dcdd.api.QueryResult.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Features of TChecker's format. The tests against the region graph oracle cover synchronisation and time. */
class TCheckerTest {
    private static String oneStep(String attributes) {
        return """
                system:s
                event:e
                clock:1:x
                int:1:-99:99:0:n
                process:P.one
                location:P.one:a{initial:}
                location:P.one:b{labels: done, late}
                edge:P.one:a:b:e{%s}
                int:3:0:9:1:declared_below
                """.formatted(attributes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            do: local i = 0; while i < 3 do n = n + declared_below[i]; i = i + 1 end           | n == 3
            do: local a[2]; a[1] = 4; if a[0] then n = 1 else n = a[1]; end                    | n == 4
            do: while n < 3 do local fresh; fresh = fresh + 1; n = n + fresh end               | n == 3
            do: local i = 2 : do: n = i * -3                                                   | n == -6
            do: n[0] = (if !n == 1 && 0 <= n < 1 then 5 else 6); nop                           | n == 5
            provided: 2 < x[0] : provided: x < 4 : do: x = 10 + x                              | x > 12
            """)
    void statementsHaveTheirEffect(String attributes, String expected) {
        Checks.satisfied(oneStep(attributes), "E<> done and late", "A[] P.one.b imply " + expected);
    }

    @Test
    void anAssignmentOutOfRangeIsAnErrorNotADisabledEdge() {
        assertThat(Checks.answer(oneStep("do: n = 100"), "E<> done").reason())
                .isEqualTo(
                        "the value 100 is outside the range [-99, 99] of n, in the update of the edge P.one.a -> b at m:8:1");
    }

    @Test
    void aVariableWinsOverALabelOfTheSameName() {
        Checks.satisfied(oneStep("").replace("done", "n"), "A[] n == 0");
    }

    @Test
    void withoutAnInitialStateNothingIsReachable() {
        String model = oneStep("").replace("initial:", "initial: : invariant: n > 0");
        assertThat(Checks.discreteStates(model)).isZero();
        Checks.expect(Verdict.VIOLATED, model, "E<> true", "E[] true");
    }
}
