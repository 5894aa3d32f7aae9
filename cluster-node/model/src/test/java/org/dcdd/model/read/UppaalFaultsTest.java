package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UppaalFaultsTest {
    private static final String GLOBALS =
            "clock x, y; int n; const int K = 2; chan c; double d; typedef scalar[2] s_t; s_t s; int bump() { return n++; }\n";

    private static String model(String declarations, String invariant, String edge) {
        return GLOBALS + declarations + "\nprocess P() { state a { " + invariant + " }; init a; trans a -> a {\n" + edge
                + "\n}; }\nsystem P;";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            int n;                                   @ 2:5: 'n' is already declared
            int m = n;                               @ 2:9: the value of 'm' must be computable from constants
            int a[n];                                @ 2:7: an array's size must be computable from constants
            int[0,3] m = 4;                          @ 2:14: the value 4 is outside the range [0, 3]
            int[3,0] m;                              @ 2:1: the range [3, 0] is empty
            int a[2] = {1, 2, 3};                    @ 2:12: the array has 2 elements, but its initialiser has 3
            struct { int p; int q; } r = {1};        @ 2:30: the record has 2 fields, but its initialiser has 1
            const int M;                             @ 2:11: the constant 'M' needs a value
            const int M = 1 / 0;                     @ 2:15: division by zero
            int a[2000][2000];                       @ 2:7: this array has more elements than the limit
            clock z = 1.5;                           @ 2:11: a clock that starts at anything but a whole number
            clock z = -1;                            @ 2:11: the value -1 is outside the range [0, 100000000]
            void f(double &p) { } void g() { f(n); } @ 2:36: a variable with the type of the reference 'p'
            int f() { return f(); }                  @ 2:18: 'f' is the function that is being defined
            int f() { if (n) return 1; }             @ 2:5: the function f must end in a return
            void f() { while (true) break; }         @ 2:25: unknown name 'break'
            void f(const int p) { p = 1; }           @ 2:23: 'p' is not a variable
            void f(int p) { int a[p]; }              @ 2:23: an array's size must be computable from constants
            void f(int[0,1] &p) { } void g() { f(n); } @ 2:38: a variable with the type of the reference 'p', range included
            dynamic Child();                         @ 2:1: dynamic templates cannot be checked exactly
            before_update { n = 0 }                  @ 2:1: 'before_update' runs code outside the model's edges
            void __ON_BEGIN__() { n = 1; }           @ 2:6: functions that the engine calls by itself are not supported
            int m = 1                                @ 3:1: syntax error: unexpected 'process'
            """)
    void refusesFaultyDeclarations(String declaration, String message) {
        assertThat(Faults.in("m.xta", model(declaration, "", "")))
                .first()
                .asString()
                .startsWith("m.xta:" + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            guard x < 1 || y < 1;                    @ 4:7: clock constraints cannot be joined by 'or'
            guard x < 1 imply n == 0;                @ 4:7: a clock constraint cannot be negated
            guard exists (i : int[0,1]) x < i;       @ 4:7: clock constraints cannot be joined by 'or'
            guard not x > 3;                         @ 4:11: an integer is needed here, but 'x' is a clock
            guard x + y < 3;                         @ 4:7: arithmetic on clocks beyond a difference of two steers the model
            guard n++ > 0;                           @ 4:7: a guard must be free of side effects
            guard bump() > 0;                        @ 4:7: a guard must be free of side effects
            guard d > 0.5;                           @ 4:7: a floating-point value steers the model
            guard x' == 0;                           @ 4:7: only an invariant can give a clock a rate
            guard a;                                 @ 4:7: 'a' is a location
            guard s < s;                             @ 4:7: an integer is needed here, but 's' is a scalar
            guard s == 0;                            @ 4:12: a scalar of the set at m.xta:1:63 is needed here
            sync n!;                                 @ 4:6: a channel is needed here, but 'n' is an integer
            assign K = 1;                            @ 4:8: 'K' is not a variable
            assign x += 2;                           @ 4:8: 'x' is a clock, which allows only plain assignment
            assign n = x;                            @ 4:12: an integer is needed here, but 'x' is a clock
            assign n = fint(d);                      @ 4:12: the floating-point function fint steers the model
            assign x = random(2);                    @ 4:12: the floating-point function random steers the model
            assign d = d > 0 ? n++ : 1.0;            @ 4:12: a floating-point value steers the model
            assign d = d > 0 && n++ > 0;             @ 4:12: a floating-point value steers the model
            assign d = x > n++;                      @ 4:12: a side effect inside a clock constraint
            assign n = x > 1 ? 1 : 0;                @ 4:12: a choice by a clock constraint steers the model
            assign x = 0.5;                          @ 4:12: a floating-point number steers the model
            assign cost += 2;                        @ 4:8: unknown name 'cost'; priced models are not supported
            guard n == "a";                           @ 4:12: an integer is needed here, but this is a string
            assign bump(1);                          @ 4:8: bump takes 0 arguments, not 1
            select i : int, j : int;                 @ 4:17: this edge has more selections than the limit
            """)
    void refusesFaultyEdges(String labels, String message) {
        assertThat(Faults.in("m.xta", model("", "", labels)))
                .singleElement()
                .asString()
                .startsWith("m.xta:" + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x' == 2", "x' == d", "x' == y", "x == 2"})
    void refusesFaultyInvariants(String invariant) {
        assertThat(Faults.in("m.xta", model("", invariant, "")))
                .singleElement()
                .asString()
                .startsWith("m.xta:3:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            int p      @ system T;               @ the parameter 'p' of T has no argument
            int p      @ Q = T(n); system Q;     @ the value of 'p' must be computable from constants
            int &p     @ Q = T(1); system Q;     @ a variable with the type of the reference 'p'
            chan p     @ Q = T(c); system Q;     @ a clock or a channel can only be passed by reference
            int p      @ Q = T(); system Q;      @ T takes 1 arguments, not 0
            int[0,1] p @ system T, T;            @ 'T' is on the system line twice
            int[0,1] p @ system U;               @ unknown template 'U'
            int[0,1] p @ int late;               @ a model needs exactly one system line
            """)
    void refusesFaultyInstances(String parameter, String system, String message) {
        assertThat(Faults.in("m.xta", GLOBALS + "process T(" + parameter + ") { state a; init a; }\n" + system))
                .singleElement()
                .asString()
                .contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n", "byReference(n)", "byValue(v)", "v == v"})
    void anIndexThatIsFixedOnLoadingCannotReadTheState(String index) {
        String declarations = GLOBALS
                + "int v[2]; chan e[2]; int byReference(int &k) { return k; } int byValue(int k[2]) { return k[0]; }"
                + "process T(int &p) { state a; init a; }";
        assertThat(Faults.in(
                        "m.xta", declarations + "chan priority e[" + index + "]; Q = T(v[" + index + "]); system Q;"))
                .hasSize(2)
                .allMatch(fault -> fault.endsWith("an index here must be computable from constants"));
    }

    @Test
    void aRateAboveOneIsRefusedAsAPricedModel() {
        assertThat(Faults.in("m.xta", model("clock cost;", "cost' == 2", "")))
                .singleElement()
                .asString()
                .endsWith("priced models are not supported");
        assertThat(Faults.in("m.xta", model("", "cost' == 2", "")))
                .singleElement()
                .asString()
                .endsWith("priced models are not supported");
    }

    @ParameterizedTest
    @ValueSource(strings = {"not n > K", "not n == 0", "n == 1 && not n || K", "not n ? 1 : 0"})
    void warnsWhereNotMayBeReadInTwoWays(String guard) {
        assertThat(Faults.warningsAbout("m.xta", model("", "", "guard " + guard + ";")))
                .singleElement()
                .asString()
                .contains("'not' applies only to the operand right after it");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"not (n > K)", "(not n) == 0", "!n == 0", "not n and K > 1", "n > 0 && not n", "n ? not n : 0"})
    void isSilentWhereNotHasOneReading(String guard) {
        assertThat(Faults.warningsAbout("m.xta", model("", "", "guard " + guard + ";")))
                .isEmpty();
    }

    @Test
    void aConstantThatWrapsIsWarnedOf() {
        assertThat(Faults.warningsAbout("m.xta", model("const int M = 65536 * 65536;", "", "")))
                .singleElement()
                .asString()
                .startsWith("m.xta:2:15: ")
                .contains("32 bits");
    }

    @ParameterizedTest
    @ValueSource(strings = {"guard n > 0;", "guard x > 1;", "guard reads() > 0;", "sync e[n]!;"})
    void aLabelAfterABranchpointMustNotReadWhatWasJustWritten(String label) {
        String text = GLOBALS + "chan e[2]; int reads() { return n; } void set(int &k, clock &z) { k = 1; z = 0; }"
                + "process P() { state a; branchpoint p; init a; trans a -> p { assign set(n, x); }, p -> a { " + label
                + " }; } system P;";
        assertThat(Faults.in("m.xta", text))
                .singleElement()
                .asString()
                .contains("out of a branchpoint sees the updates");
    }

    @Test
    void aConstantDoubleMayBeGivenAnAssignment() {
        assertThat(Faults.warningsAbout("m.xta", model("void f() { const double k = (n = 1); }", "", "")))
                .isEmpty();
    }

    @Test
    void aTemplateDoesNotSeeWhatIsDeclaredBelowIt() {
        assertThat(Faults.in("m.xta", "process P() { state a { late > 0 }; init a; } int late; system P;"))
                .containsExactly("m.xta:1:25: unknown name 'late'");
    }

    @Test
    void reportsEachFaultOnceHoweverManyProcessesAndUsesItHas() {
        String text = """
                int broken = missing;
                process P(const int[0,9] i) { state a { broken > 0 }; init a; trans a -> a { guard one; assign two = 0; }; }
                system P;""";
        assertThat(Faults.in("m.xta", text))
                .containsExactly(
                        "m.xta:1:14: unknown name 'missing'",
                        "m.xta:2:84: unknown name 'one'",
                        "m.xta:2:96: unknown name 'two'");
    }

    @Test
    void warnsOfAVariableThatCannotStartAtZeroAndOfAComparisonAsAnUpdate() {
        assertThat(Faults.warningsAbout("m.xta", model("int[1,2] turn;", "", "assign n == 0;")))
                .satisfiesExactly(
                        first -> assertThat(first).contains("starts at its lower bound"),
                        second -> assertThat(second).contains("changes nothing"));
    }
}
