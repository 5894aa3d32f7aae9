package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.model.Network;
import org.dcdd.model.source.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusedTemplatesTest {
    private static final String GLOBALS =
            "clock x; hybrid clock h; int n, row[5]; chan c; const string TEXT = \"s\"; void reset(clock &k) { int t; k = t; }"
                    + " process P() { clock own; state a; init a; trans a -> a { assign n = abs(n); }; }\n";

    private static String model(String parameters, String declarations, String labels, String system) {
        return GLOBALS + "process T(" + parameters + ") { " + declarations + " state a; init a; trans a -> a { "
                + labels + " }; }\n" + system;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            ""           @ int[0,1] v = 2;            @ ""                         @ the value 2 is outside the range [0, 1] of 'v'
            ""           @ ""                         @ guard x != 1;              @ a clock cannot be compared by '!=' in a model, where constraints must be convex
            const int N  @ int v[N]; int w[0];        @ ""                         @ a size must be at least 1, but this is 0
            const int N  @ ""                         @ guard N == 1 && rwo[0];    @ unknown name 'rwo'; did you mean 'row'?
            const int N  @ ""                         @ guard N == 1; assign n = x;@ an integer is needed here, but 'x' is a clock
            const int N  @ void f() { N = 1; }        @ ""                         @ 'N' is not a variable, so it cannot be changed
            int &v       @ ""                         @ sync v!;                   @ a channel is needed here, but 'T.v' is an integer
            nothing_t v  @ ""                         @ guard v == 1;              @ unknown name 'nothing_t'
            """)
    void aFaultIsAWarningWithItsPosition(String parameters, String declarations, String labels, String cause) {
        assertThat(Faults.warningsAbout("m", model(parameters, declarations, labels, "system P;")))
                .singleElement()
                .asString()
                .startsWith("m:2:")
                .endsWith(": in a template that no process uses: " + cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            const int N               @ 5      @ int v[N] = {1, 2, 3, 4, 5};                          @ ""
            const int N               @ 5      @ int v[N - 4]; int[5,N] w = 5;                        @ assign v[0] = w;
            const int N               @ 5      @ int v[N];                                            @ assign v = row;
            const int N               @ 5      @ const int K = N; typedef int t[K]; t v;              @ assign row = v;
            const int N               @ 5      @ int f() { return N - 2; } const int K = 6 / f();     @ ""
            const int N               @ 5      @ void f() { for (i : int[0,1]) { int v[N]; v = row; } } @ ""
            const int N               @ 5      @ ""                                                   @ guard x <= N / 5.0;
            const int N               @ 5      @ ""                                                   @ select i : int[N,N]; guard x <= i / 5.0;
            const int N               @ 5      @ const int K = 6 / (N - 2); int f() { return K; } int v[f()]; @ ""
            const int N               @ 5      @ int v[N];                                            @ guard (n ? v : row)[0];
            const double F            @ 0.5    @ ""                                                   @ guard x <= 1 / F;
            const int N, int &v[N]    @ 5, row @ ""                                                   @ assign v = row;
            const int N, int &v[N - 2] @ 7, row @ ""                                                   @ assign v[0] = 1;
            clock &k                  @ h      @ ""                                                   @ assign k = 0.5;
            const string S, chan &d   @ TEXT, c @ ""                                                  @ guard S == S; sync d!;
            """)
    void aTemplateThatSomeArgumentsMakeCorrectGetsNoWarning(
            String parameters, String arguments, String declarations, String labels) {
        assertThat(Faults.warningsAbout(
                        "m", model(parameters, declarations, labels, "Q = T(" + arguments + "); system Q;")))
                .isEmpty();
        assertThat(Faults.warningsAbout("m", model(parameters, declarations, labels, "system P;")))
                .isEmpty();
    }

    @Test
    void aBranchThatMayReadWhatItsEdgeWritesGetsNoWarningIfAParameterDecides() {
        assertThat(Faults.warningsAbout(
                        "m",
                        GLOBALS + "process T(const int N) { state a; branchpoint b; init a;"
                                + " trans a -> b { assign row[N] = 1; }, b -> a { guard row[2] == 0; }; } system P;"))
                .isEmpty();
    }

    @Test
    void checkingLeavesTheNetworkAsItIs() {
        Network with = ModelReader.read(
                        new SourceText("m", model("int v", "clock y; chan d;", "assign reset(h);", "system P;")))
                .network();
        Network without =
                ModelReader.read(new SourceText("m", GLOBALS + "system P;")).network();
        assertThat(List.of(
                        with.cells(),
                        with.clocks(),
                        with.channels(),
                        with.scratch().size()))
                .isEqualTo(List.of(
                        without.cells(),
                        without.clocks(),
                        without.channels(),
                        without.scratch().size()));
    }

    @Test
    void aTemplateBeyondTheLimitsNeitherFailsTheLoadNorHidesEarlierFaults() {
        assertThat(Faults.warningsAbout("m", model("", "int v = zzz; clock many[5000];", "", "system P;")))
                .singleElement()
                .asString()
                .endsWith("unknown name 'zzz'");
    }
}
