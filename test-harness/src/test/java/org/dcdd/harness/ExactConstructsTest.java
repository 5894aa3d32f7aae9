package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.option.JobOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Constructs that look inexact or indirect, and have one meaning in every engine. */
class ExactConstructsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
        const int K = fint(2.9);                                              @ K == 2
        const int K = fint(-2.9);                                             @ K == -2
        const double T = 7; const int K = fint(T / 2 * 10);                   @ K == 35
        const int K = fint(ceil(log2(9))) * 10 + fint(log2(8));               @ K == 43
        const int K = fint(round(-2.5)) + fint(pow(2, 4)) + fint(M_PI);       @ K == 16
        const double T[2][2] = {{1, 2}, {3.5, 4}}; const int K = fint(2 * T[1][0]); @ K == 7
        const struct { int a; double b; } R = {1, 2.5}; const int K = R.a + fint(R.b); @ K == 3
        const int K = 0.5 < 1 ? fint(true ? 4.5 : 1) : 0;                     @ K == 4
        int f() { const double k = 2.5; return fint(2 * k); }                 @ f() == 5
        const bool ON = false; double d; bool f() { return ON && d > 1; }     @ !f()
        const string A = "a", B = "b";                                        @ A == "a" && A != B
        const string ALL[2] = {"a", "b"}; int i = 1;                          @ ALL[i] == "b"
        const struct { string name; } R = {"a"};                              @ R.name == "a"
        bool is(string s) { return s == "a"; }                                @ is("a") && !is("b")
        const string A = "a"; bool is(const string &s) { return s == A; }     @ is(A) && !is("b")
        string f(bool b) { return b ? "a" : "b"; }                            @ f(true) == "a" && f(false) != "a"
        const int M = 2147483647; int one = 1;                                @ M + one < 0 && (M + one) - one == M
        int big = 30000;                                                      @ big * big * big % 7 == 6
        """)
    void aValueIsComputed(String declarations, String condition) {
        AllEngines.expectAfter(AllEngines.oneStep(declarations, "", "guard " + condition + ";"), condition);
    }

    @Test
    void aWrappedValueMustStillFitItsVariable() {
        AllEngines.expect(Verdict.ERROR, AllEngines.oneStep("int n = 30000;", "", "assign n = n * n * n;"), "A[] true");
    }

    @Test
    void aResultThatWrapsIsWarnedOfOnce() {
        EngineRunner loaded = EngineRunner.of(
                AllEngines.oneStep("int n = 30000;", "", "assign n = n * n * n % 7 + n * n * n % 5;"),
                List.of("E<> P.b", "sup: n", "A<> P.b"));
        List<String> warnings = new ArrayList<>();
        loaded.run(
                loaded.scheduler(
                        new ZoneEngine(),
                        JobOptions.NONE,
                        EngineRunner.local(1, 1),
                        warnings::add,
                        ProgressListener.NONE),
                null);
        assertThat(warnings).singleElement().asString().contains("32 bits", "P.a -> b", "m:2:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
        clock t = 0.0;                                     @ t >= 2 && t <= 2
        clock t = 3;                                       @ t >= 5 && t <= 5
        const double S = 2; clock t = S * 2;               @ t >= 6 && t <= 6
        clock t[2] = {7, 1};                               @ t[0] >= 9 && t[1] <= 3 && t[0] - t[1] >= 6
        struct { int k; clock c; } t = {1, 4};             @ t.c - x >= 4 && t.c - x <= 4
        """)
    void aClockStartsAtItsValue(String declaration, String atTwo) {
        AllEngines.expectAfter(AllEngines.oneStep("clock x; " + declaration, "x <= 2", "guard x >= 2;"), atTwo);
    }

    @Test
    void aClockNeverHasAValueBelowItsFirst() {
        String model = AllEngines.oneStep("clock t = 3;", "t <= 5", "guard t <= 2;");
        AllEngines.expect(Verdict.VIOLATED, model, "E<> P.b", "E<> t <= 2", "E[] t < 5");
        AllEngines.expect(Verdict.ERROR, AllEngines.oneStep("clock t = 3;", "t <= 2", ""), "A[] true");
        AllEngines.expect(
                Verdict.SATISFIED,
                "clock t = 1; process P() { state a; init a; trans a -> a { }; } system P;",
                "E[] t <= 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
        assign x = yes ? 0 : x;                            @ x <= 0
        assign x = no ? 0 : x;                             @ x >= 2 && x <= 2
        assign x = no ? 1.0 : y;                           @ x >= 7 && x <= 7
        assign x = (no ? 0 : y) + 1;                       @ x >= 8 && x <= 8
        assign x = no ? x : yes ? 4 : y;                   @ x >= 4 && x <= 4
        assign (yes ? y : x) = 0;                          @ y <= 0 && x >= 2
        assign reset(no ? x : y);                          @ y <= 0 && x >= 2
        assign reset(h), resetHybrid(y);                   @ y <= 0 && x >= 2
        assign resetAll(hs), x = 0.0;                      @ x <= 0
        guard x >= 2.0 && 3.5 * 2 <= y && x + 1.0 >= 3;    @ x >= 2.0
        guard (no ? x : y) >= 7;                           @ x >= 2
        guard (yes ? x : y) - (yes ? y : x) <= -5;         @ x >= 2
        guard (yes ? 3 : x) >= 3 && (no ? 0 : x) >= 2;     @ x >= 2
        """)
    void aClockIsChosen(String labels, String afterwards) {
        String globals = """
        clock x, y = 5, z; hybrid clock h, hs[2]; bool yes = true, no;
        void reset(clock &c) { c = 0; }
        void resetHybrid(hybrid clock &c) { c = 0; }
        void resetAll(clock &c[2]) { reset(c[0]); reset(c[1]); }
        """;
        String guarded =
                labels.startsWith("guard") ? labels.replace("guard", "guard z >= 2 &&") : "guard z >= 2; " + labels;
        AllEngines.expectAfter(AllEngines.oneStep(globals, "z <= 2", guarded), afterwards);
    }

    @Test
    void aChosenClockBoundsTheWaitAndIsSeenByQueries() {
        String model = "process P() { clock x; bool no; state a { (no ? x : x) <= 3 }; init a; } system P;";
        AllEngines.expect(Verdict.SATISFIED, model, "E<> (P.no ? P.x : P.x) >= 3", "A[] P.x > 1 ? P.x <= 3 : P.x < 2");
        AllEngines.expect(Verdict.VIOLATED, model, "E<> P.x >= 4");
    }

    @Test
    void aTemplateTakesEitherKindOfClock() {
        String model = "clock x; hybrid clock h; process T(clock &c, hybrid clock &d) { state a, b; urgent b; init a;"
                + "trans a -> b { guard x >= 1; assign c = 0, d = 0; }; } P = T(h, x); system P;";
        AllEngines.expectAfter(model, "x <= 0");
    }

    @Test
    void aLabelAfterABranchpointMayReadWhatTheUpdateLeavesAlone() {
        String model = "int n, k = 1; chan e[2]; clock x, y; process P() { state a, b; branchpoint p; urgent b; init a;"
                + "trans a -> p { assign n++, y = 0; }, p -> b { guard x >= 2 && k > 0; sync e[k]!; }; }"
                + "process Q() { state a, low, high; init a; trans a -> low { sync e[0]?; }, a -> high { sync e[1]?; }; } system P, Q;";
        AllEngines.expectAfter(model, "n == 1 && Q.high && x >= 2");
    }
}
