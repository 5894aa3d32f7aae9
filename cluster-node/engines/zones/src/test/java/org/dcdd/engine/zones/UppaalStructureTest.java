package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.dcdd.api.QueryResult.Verdict;
import org.junit.jupiter.api.Test;

/**
 * Templates, old syntax, branchpoints and statistical annotations. The tests against the region graph oracle cover
 * synchronisation and time.
 */
class UppaalStructureTest {
    @Test
    void parametersAreCopiesAliasesOrFree() {
        String model = """
                int box[2]; chan go[2];
                process T(int step, int &target, chan &c, const int[1,2] id) {
                    state a, b; init a; trans a -> b { sync c?; assign step++, target = 10 * step + id; }; }
                process Starter() { state s; init s; trans s -> s { select i : int[0,1]; sync go[i]!; }; }
                Half(const int[1,2] k) = T(k + 2, box[k - 1], go[k - 1], k);
                system Half, Starter;""";
        Checks.satisfied(
                model,
                "E<> box[0] == 41 && box[1] == 52",
                "A[] forall (k : int[1,2]) Half(k).b == (Half(k).step == k + 3)",
                "E<> forall (k : int[1,2]) k < 2 imply Half(k).b && Half(k + 1).a");
    }

    @Test
    void theSyntaxOfRelease3IsDetected() {
        String model = """
                const LIMIT 2, STEP 3; int total := 1; clock t; chan c;
                process Add(int sum; chan in; const first, second) {
                    state a { t =< LIMIT, t < 9 }, b; init a;
                    trans a -> b { guard t => LIMIT, sum == 1; sync in?; assign sum := sum + first * second; }; }
                process Go { state s; init s; trans s -> s { sync c!; }; }
                A := Add(total, c, STEP, 2);
                system A, Go;""";
        Checks.satisfied(model, "A<> total == 7", "A[] A.b imply t >= 2");
    }

    @Test
    void aBranchpointIsOneStepWithItsEdge() {
        String model = """
                int n; broadcast chan c;
                process P() { state a, left, right; branchpoint fork; init a;
                    trans a -> fork { assign n = 1; }, fork -> left { assign n *= 2; probability 0; }, -> right { sync c!; assign n += 2; }; }
                process Q() { state q, heard; commit q; init q; trans q -> heard { sync c?; }, q -> heard { }; }
                system P, Q;""";
        Checks.satisfied(model, "A[] n != 1", "E<> P.left && n == 2", "E<> P.right && n == 3");
    }

    @Test
    void guardsMayDependOnDataAndQuantifyOverClocks() {
        String model = """
                clock x[2]; bool relaxed; int limit = 1;
                process P() { state a, b, c; init a;
                    trans a -> a { guard !relaxed && x[0] > 5; assign relaxed = true, limit = 7; },
                          a -> b { guard relaxed || x[0] < 1; },
                          a -> c { guard forall (i : int[0,1]) x[i] >= limit + i; }; }
                system P;""";
        Checks.satisfied(model, "E<> P.b && relaxed", "A[] P.c && relaxed imply x[1] >= 8", "E<> P.c && x[1] == 2");
    }

    /** UPPAAL's manual lets symbolic queries run on such a model, whatever the rates of its hybrid clocks. */
    @Test
    void doublesAndHybridClocksThatAffectNoControlFlowAreIgnored() {
        String model = """
                hybrid clock speed, distance; double d = 0.5; clock x; int n;
                double drag(double v) { if (v > 1.0) return -v; else return 0.0; }
                double noisy() { n++; return random(1); }
                void track() { if (d > 0.1) d = d * x; n++; }
                process P() { state a { x <= 1 && speed' == drag(speed) && distance' == speed ; 1 : 2 }, b; init a;
                    trans a -> b { assign speed = n * 1.5, d = noisy(), track(); }; }
                system P;""";
        Checks.satisfied(model, "A<> P.b", "A[] P.b imply n == 2");
        assertThat(Checks.discreteStates(model)).isEqualTo(2);
    }

    @Test
    void aFunctionThatBranchesOnADoubleIsRefusedWhereItIsCalled() {
        String declarations = "double d; int n; void f() { if (d > 0.5) n = 1; }";
        Checks.satisfied(Checks.oneStep(declarations, ""), "E<> P.b");
        assertThatThrownBy(() -> Checks.answer(Checks.oneStep(declarations, "assign f();"), "E<> P.b"))
                .hasMessageContaining("m:1:33: a floating-point value steers");
    }

    @Test
    void whatHasNoDefinedMeaningIsUnsupported() {
        Checks.expect(
                Verdict.UNSUPPORTED,
                Checks.oneStep("clock x; urgent broadcast chan u;", "guard x > 1; sync u!;"),
                "E<> P.b");
        Checks.expect(Verdict.UNSUPPORTED, Checks.oneStep("clock x, y;", "guard y > 1; assign x = y - 1;"), "E<> P.b");
        Checks.expect(Verdict.UNSUPPORTED, Checks.oneStep("", ""), "A<> deadlock");
    }

    @Test
    void anInitialStateThatBreaksItsInvariantIsAnError() {
        Checks.expect(
                Verdict.ERROR, "int n; process P() { state a { n > 0 }; init a; } system P;", "A[] true", "E[] true");
    }
}
