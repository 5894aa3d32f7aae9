package org.dcdd.harness;

import org.dcdd.api.QueryResult.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each side effect happens once and in its turn, also inside what is left out of the state. */
class SideEffectsTest {
    private static final String GLOBALS = """
        int[0,9] n, m; bool yes = true; double d, ds[3], grid[2][3]; hybrid clock h, hs[3]; clock x, xs[3]; string s, ss[3];
        typedef struct { int[0,9] id; double weight; } mixed_t; mixed_t mixed[3];
        typedef struct { double only; } real_t; real_t reals[3];
        typedef struct { int[0,9] id; clock c; chan done; } timer_t; timer_t timers[3];
        int next() { return n++; }
        double half(int k) { return k / 2.0; }
        double counted() { n++; return 0.5; }
        real_t made() { real_t r = { n++ }; return r; }
        void take(double v) { }
        void scale(double &v) { v *= 2; }
        void restart(clock &c) { c = 0; }
        void start(timer_t &t) { t.id = 7; t.c = 0; }
        void pass(timer_t &t) { start(t); }
        void startFirst(timer_t &all[3], int k) { start(all[k]); }
        int idOf(timer_t &t) { return t.id + 1; }
        int afterStep(int[0,9] &k) { n++; return k; }
        void locals() { double a = n++, b[2] = { n++, 0.5 * n++ }; mixed_t r = { n++, n++ }; m = r.id; }
        void branch() { if (ds[n++] > 0.5) { d = 1.0; } if (x > 2) { d = 2.0; } m = 1; }
        void loop() { while (d < 1.0) { d += 0.5; } assert(ds[n++] < 9.5); }
        """;

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
        ds[n++] = 1.5                        @ n == 1
        grid[n++][n++] += 1.5                @ n == 2
        hs[next()] = 0                       @ n == 1
        ss[n++] = s                          @ n == 1
        d = ds[n++] * ds[m++]                @ n == 1 && m == 1
        d = 0.5 * n++                        @ n == 1
        d = sqrt(n++) + pow(2.0, m++)        @ n == 1 && m == 1
        d = !ds[n++]                         @ n == 1
        d = half(n++)                        @ n == 1
        d = 1 + counted() * counted()        @ n == 2
        d = yes ? ds[n++] : ds[m++]          @ n == 1 && m == 0
        d = yes ? 0.5 : m++                  @ m == 0
        d = ds[n++] > 0 ? 1.0 : 2.0          @ n == 1
        d = n++ > 0 && ds[m++] > 0           @ n == 1 && m == 0
        d = n++ > 0 || ds[m++] > 0           @ n == 1 && m == 1
        d = xs[n++] + m++                    @ n == 1 && m == 1
        d = xs[n++] + xs[m++]                @ n == 1 && m == 1
        (n++ > 0 ? d : ds[m++]) = 1.0        @ n == 1 && m == 1
        ds[fint(ds[n++])] = 1.0              @ n == 1
        mixed[n++].weight = 1.5              @ n == 1
        reals[n++] = reals[m++]              @ n == 1 && m == 1
        d = made().only                      @ n == 1
        take(ds[n++]), scale(ds[n++])        @ n == 2
        restart(hs[n++])                     @ n == 1
        xs[n++]                              @ n == 1
        locals()                             @ n == 5 && m == 3
        branch()                             @ n == 1 && m == 1
        loop()                               @ n == 1
        start(timers[n++])                   @ n == 1 && timers[0].id == 7 && timers[0].c <= 0 && timers[1].c >= 1
        pass(timers[next() + 1])             @ n == 1 && timers[1].id == 7 && timers[1].c <= 0 && timers[2].c >= 1
        start(n++ == 0 ? timers[m++] : timers[2]) @ n == 1 && m == 1 && timers[0].c <= 0 && timers[2].c >= 1
        startFirst(timers, n++)              @ n == 1 && timers[0].c <= 0
        m = idOf(timers[idOf(timers[2])])    @ m == 1
        xs[n] = n++ + xs[n]                  @ n == 1 && xs[0] >= 1 && xs[0] <= 1
        xs[1] = 5, x = n++ + xs[n]           @ x >= 5 && x <= 5
        xs[n] = n++ == 0 ? 4 : x             @ xs[0] >= 4 && xs[1] <= 1
        x = h = 0                            @ x <= 0
        m = afterStep(yes ? n : m)           @ m == 1
        (yes ? mixed[n++] : mixed[2]).id = 4 @ n == 1 && mixed[0].id == 4 && mixed[2].id == 0
        (n++ > 0 ? ds : ds)[m++] = 1.5       @ n == 1 && m == 1
        start((yes ? timers : timers)[n++])  @ n == 1 && timers[0].id == 7 && timers[0].c <= 0 && timers[1].c >= 1
        """)
    void anUpdateHasAllItsEffects(String update, String afterwards) {
        AllEngines.expectAfter(
                AllEngines.oneStep(GLOBALS, "x <= 1", "guard x >= 1; assign " + update + ";"), afterwards);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ds[n + 3] = 1.0",
                "d = hs[n - 1]",
                "mixed[n + 3].weight = 1.0",
                "d = 0.5 * (1 / n)",
                "d = half(1 / n)"
            })
    void integerCodeFailsInsideAnIgnoredStatementToo(String update) {
        AllEngines.expect(Verdict.ERROR, AllEngines.oneStep(GLOBALS, "", "assign " + update + ";"), "A[] true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
        if (n++, n == 1) m = 5; else m = 6;          @ n == 1 && m == 5
        while (n++, n < 3) m++;                      @ n == 3 && m == 2
        do m++; while (n++, n < 3);                  @ n == 3 && m == 3
        for (m = 0; n++, n++, m < 2; m++) { }        @ n == 6 && m == 2
        """)
    void whatStandsBeforeACommaRunsBeforeEachTest(String body, String afterwards) {
        AllEngines.expectAfter(
                AllEngines.oneStep("int n, m; void f() { " + body + " }", "", "assign f();"), afterwards);
    }
}
