package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault is an error exactly if some real valuation gets as far as it, reading from the left. */
class ReachedFaultsTest {
    private static final String GLOBALS = "clock x, y, xs[2]; int slot[2], bad = 2; bool yes = true;";

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
        x <= 3 @ x <= 5 || slot[bad] == 0                         @ SATISFIED
        x <= 5 @ x <= 5 || 1 / slot[0] == 0                       @ SATISFIED
        x <= 6 @ x <= 5 || slot[bad] == 0                         @ ERROR
        x <= 5 @ x < 5 || slot[bad] == 0                          @ ERROR
        x <= 6 @ y <= 4 && (x <= 5 || slot[bad] == 0)             @ SATISFIED
        x <= 6 @ (x <= 5 || slot[bad] == 0) && y <= 4             @ ERROR
        x <= 6 @ x <= 5 || yes || slot[bad] == 0                  @ SATISFIED
        x <= 6 @ yes || xs[bad] <= 5                              @ SATISFIED
        x <= 6 @ xs[bad] <= 5 || yes                              @ ERROR
        x <= 6 @ (x >= 7 && slot[bad] == 0) || yes                @ SATISFIED
        x <= 6 @ (x >= 4 && y <= 3 && slot[bad] == 0) || yes      @ SATISFIED
        x <= 6 @ (x >= 6 && slot[bad] == 0) || yes                @ ERROR
        y <= 3 && (x <= 5 || slot[bad] == 0) @ true               @ SATISFIED
        (x <= 5 || slot[bad] == 0) && y <= 5 @ true               @ SATISFIED
        (x <= 5 || slot[bad] == 0) && y <= 6 @ true               @ ERROR
        x <= 5 || slot[bad] == 0             @ true               @ ERROR
        """)
    void orKeepsItsOrderAroundAClock(String invariant, String guard, Verdict verdict) {
        String model = AllEngines.oneStep(GLOBALS, invariant, "guard " + guard + ";");
        AllEngines.expect(verdict, model, "A[] bad == 2");
        if (verdict == Verdict.SATISFIED) {
            AllEngines.expect(verdict, model, "E<> P.b");
        }
    }

    @ParameterizedTest
    @CsvSource({"2, SATISFIED", "3, ERROR"})
    void anInvariantFailsOnArrivalOnlyBeyondItsConstraint(int latest, Verdict verdict) {
        String model = GLOBALS + "process P() { state a { x <= " + latest
                + " }, b { x <= 2 || slot[bad] == 0 }; urgent b; init a; trans a -> b { }; } system P;";
        AllEngines.expect(verdict, model, "A[] true");
    }

    @Test
    void aQueryDoesNotFailOnValuationsThatOnlyTheAbstractionAdds() {
        String model = GLOBALS
                + "process P() { state a { x <= 3 }; init a; trans a -> a { guard x >= 1; assign x = 0; }; } system P;";
        AllEngines.expect(
                Verdict.VIOLATED,
                model,
                "E<> (x <= 5 || slot[bad] == 0) && !yes",
                "E<> (x <= 3 || 1 / slot[0] == 0) && !yes",
                "E<> deadlock && slot[bad] == 0",
                "sup{(x <= 5 || slot[bad] == 0) && !yes}: bad",
                "E<> x > 3 && slot[bad] == 0");
        AllEngines.expect(Verdict.ERROR, model, "E<> (x <= 2 || slot[bad] == 0) && !yes", "sup{x >= 3}: slot[bad]");
    }

    @Test
    void aMetaVariableIsKeptOnlyForTheQueriesThatReadIt() {
        String model =
                "meta int[0,3] laps, other; int f() { return laps; } process P() { state a; init a; trans a -> a { assign laps++, other = 1; }; } system P;";
        EngineRunner loaded = EngineRunner.of(
                model, List.of("A[] laps <= 3", "A[] not deadlock", "A[] f() >= 0", "A[] other <= 1", "A[] P.a"));
        for (List<Result> results : List.of(
                loaded.byZones(), loaded.bySaturation(1, TraceKind.NONE), loaded.backwards(1, TraceKind.NONE))) {
            assertThat(results)
                    .extracting(result -> result.answer().verdict())
                    .containsExactly(
                            Verdict.ERROR, Verdict.SATISFIED, Verdict.ERROR, Verdict.SATISFIED, Verdict.SATISFIED);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t[n++]++",
                "t[0] += next()",
                "t[1] = t[1] + next()",
                "next() > 0 ? t[0]++ : t[1]++",
                "next() > 0 && t[0]++"
            })
    void aMetaCounterStaysOutOfTheStateWhateverItsOperandsDo(String update) {
        String model = "meta int[0,3] t[2]; int[0,1] n; int next() { return ++n; } process P() { state a, b; init a;"
                + "trans a -> b { assign " + update + "; }, b -> a { assign n = 0; }; } system P;";
        AllEngines.expect(Verdict.SATISFIED, model, "A[] n == P.b");
    }

    @Test
    void aStepThatFailsIsNoWitnessOfBeingAbleToAct() {
        AllEngines.expect(
                Verdict.ERROR, AllEngines.oneStep(GLOBALS, "", "assign slot[bad] = 1;"), "E<> x > 1 && not deadlock");
    }

    @Test
    void aTraceIsGivenThoughOnlyItsReplayReadsAMetaVariable() {
        String model = "meta int[0,2] m; process P() { state a; commit a; init a; }"
                + "process Q() { state a, b; commit a; init a; trans a -> b { }, b -> a { guard m == 1; }; } system P, Q;";
        EngineRunner loaded = EngineRunner.of(model, List.of("E<> deadlock"));
        assertThat(loaded.backwards(1, TraceKind.SOME).get(0).answer().trace()).isNotNull();
    }

    @Test
    void everyEngineReadsAMetaVariableInTheSamePlaces() {
        AllEngines.expect(
                Verdict.SATISFIED,
                AllEngines.oneStep("meta int[0,2] t = 2; clock x;", "x <= t || true", "guard x >= 3;"),
                "E<> P.b",
                "A[] true");
    }
}
