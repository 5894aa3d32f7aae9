package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The data language. Each case runs one update and checks the state after it. */
class UppaalDataTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            int n;                                     @ n = -7 / 2 * 10 + -7 % 2             @ n == -31
            int n;                                     @ n = -2 ** 2 + (1 << 3 >? 5 <? 6)     @ n == 10
            int n; bool t;                             @ t = 5, n = t + (t xor t) + abs(n - 4) @ n == 5
            int n, m;                                  @ n == 0 ? m = 1 : m = 2               @ m == 1
            int n, m;                                  @ (n > 0 ? n : m) = 7, ++n += 2        @ n == 3 && m == 7
            int i, v[3];                               @ v[i++] += 2, v[++i] = 5              @ i == 2 && v[0] == 2 && v[2] == 5
            int n = 3;                                 @ n = n-->2                            @ n == 1
            int v[int[2,3]][2] = {{1, 2}, {3, 4}}, n = 3; @ n = v[n][0]                       @ n == 3 && v[2][1] == 2
            struct { int p; bool q[2]; } r = {q: {0, 1}, p: 4}, s; @ s = r, r.p++             @ s.q[1] && s.p == 4 && s != r
            int n; const int T[3] = {5, 6, 7};         @ n = sum (i : int[0,2]) T[i] * i      @ n == 20
            int n; int f(int p, int q) { return 10 * p + q; } @ n = f(f(1, 2), f(3, 4))       @ n == 154
            int n, m = 1; void swap(int &p, int &q) { int t = p; p = q; q = t; } @ swap(n, m) @ n == 1 && m == 0
            int v[2], n; int f(int w[2]) { w[0] = 9; return w[0]; } @ n = f(v)                @ n == 9 && v[0] == 0
            int n; int f() { int k; k++; return k; }   @ n = f() + f()                        @ n == 2
            int n; int f(const int &p) { return p; }   @ n = f(2 + 3)                         @ n == 5
            typedef struct { int p; } r_t; r_t f(int k) { r_t r = {k}; return r; } bool e; int n; @ e = f(1) == f(2), n = f(3).p @ !e && n == 3
            int n; void f() { do n++; while (n < 0); for (i : int[1,3]) { if (i == 3) return; n += 10 * i; } n = 0; } @ f() @ n == 31
            int f(int k) { int r = 1; for (; k > 0; k--) r *= k; return r; } const int N = f(3); int v[N]; @ v[5] = N @ v[5] == 6
            clock x, y; void zero(clock &c) { c = 3; } @ zero(x), y = x                       @ x >= 3 && x - y == 0
            struct { int p; clock t; } r[2]; int i = 1; @ r[i].t = 2, r[i].p = 1              @ r[1].t >= 2 && r[1].p == 1
            typedef scalar[3] s_t; s_t s; int v[s_t];  @ v[s] = 1                             @ exists (i : s_t) i == s && v[i] == 1
            uint8_t u = UINT8_MAX; int exit, process;  @ exit = u, process = 1                @ exit == 255 && process == 1
            """)
    void anUpdateHasItsEffect(String declarations, String update, String expected) {
        Checks.satisfied(
                Checks.oneStep(declarations, "assign " + update + ";"), "E<> P.b", "A[] P.b imply (" + expected + ")");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            int[0,3] n;                            @ assign n = 4, n = 0;      @ the value 4 is outside the range [0, 3] of n
            int v[2], i = 2;                       @ guard v[i] == 0;          @ the index 2 is outside the range [0, 1] of v, in the guard
            chan c[2]; int i = -1;                 @ sync c[i]!;               @ the index -1 is outside the range [0, 1] of c, in the synchronisation
            int n;                                 @ assign n = 1 % n;         @ division by zero
            int n = -1;                            @ assign n = 1 << n;        @ the shift count -1 is negative
            int n = 50000 / 2;                     @ assign n = n * n * n;     @ the value -91022848 is outside the range
            clock x; int n;                        @ assign x = n - 1;         @ the clock x is set to the negative value -1
            int[0,1] f(int k) { return k; } int n; @ assign n = f(2);          @ of the result of f, in the function f
            void f() { assert(false); }            @ assign f();               @ the assertion at m:1:19 fails
            void f() { while (true) { } }          @ assign f();               @ a loop has not ended after the limit of 10000000 rounds
            """)
    void aFaultIsAnErrorThatNamesTheEdgeAndHasATrace(String declarations, String labels, String message) {
        Answer answer = Checks.results(Checks.oneStep(declarations, labels), TraceKind.NONE, "A[] true")
                .get(0)
                .answer();
        assertThat(answer.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(answer.reason()).contains(message, "the edge P.a -> b at m:2:");
        assertThat(answer.trace().ending()).isEqualTo(TimedTrace.Ending.FAULT);
    }

    @Test
    void theTraceOfAFaultWaitsUntilItCanHappen() {
        Answer answer = Checks.answer(Checks.oneStep("clock x; int n;", "guard x > 4; assign n = 1 / n;"), "A[] true");
        assertThat(answer.trace().duration()).isGreaterThan(Fraction.of(4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "guard n != 0 && 1 / n > 0;",
                "guard x < 1 && x > 2 && 1 / n > 0;",
                "guard x < 1 && x > 2; assign n = 1 / n;",
                "select i : int[0,2]; guard i < 2 && v[i] == 1;"
            })
    void whatNoRunEvaluatesIsNoFault(String labels) {
        Checks.satisfied(Checks.oneStep("clock x; int n, v[2];", labels), "A[] P.a");
    }

    @Test
    void aFaultInOneQueryLeavesTheOthersAlone() {
        List<Result> results = Checks.results(
                Checks.oneStep("int n = 1;", "assign n = 0;"), TraceKind.NONE, "A[] 1 / n == 1", "A[] n <= 1");
        assertThat(results)
                .extracting(result -> result.answer().verdict())
                .containsExactly(Verdict.ERROR, Verdict.SATISFIED);
        assertThat(results.get(0).answer().trace().steps()).hasSize(1);
    }

    @Test
    void aMetaVariableThatLivesWithinOneStepOrOnlyCountsIsNotInTheState() {
        String model = """
                chan c; meta int wire, steps; int[0,1] got;
                process S() { state a; init a; trans a -> a { select i : int[0,5]; sync c!; assign wire = i, steps++; }; }
                process R() { state a; init a; trans a -> a { sync c?; assign got = wire % 2, steps = steps + 1; }; }
                system S, R;""";
        assertThat(Checks.discreteStates(model)).isEqualTo(2);
    }

    @Test
    void aMetaVariableThatALaterStepReadsKeepsItsValue() {
        String model =
                "meta int m; int n; process P() { state a, b, c; init a; trans a -> b { select i : int[1,2]; assign m = i; }, b -> c { assign n = m; }; } system P;";
        Checks.satisfied(model, "E<> n == 1", "E<> n == 2", "A[] P.c imply n > 0");
    }
}
