package org.dcdd.harness;

import org.dcdd.api.QueryResult.Verdict;
import org.junit.jupiter.api.Test;

/** Constructs that decide a verdict, and that the random networks seldom or never have. */
class RareConstructsTest {
    private static final String IDENTICAL = """
            typedef scalar[3] id_t; bool done[id_t]; bool any; int[0,2] count;
            void look() { for (i : id_t) { any |= done[i]; assert(count < LIMIT); } }
            process P(const id_t me) { clock x; state a, b, c; init a;
                trans a -> b { guard x >= 1 GUARD; assign done[me] = true, count++; }, b -> c { assign look(); }; }
            system P;""";

    @Test
    void anInvariantThatFailsAtTheStartIsAnError() {
        AllEngines.expect(
                Verdict.ERROR,
                AllEngines.oneStep("clock x; int v[2]; int i = 2;", "x <= v[i]", "assign i = 0;"),
                "E<> P.b");
    }

    @Test
    void anInvariantThatFailsOnArrivalIsAnErrorOnlyIfTheEdgeCanBeTaken() {
        String model = """
                clock x; int v[2] = {9, 9}; int i;
                process P() { state a { x <= 3 }, b { x <= v[i] }; init a; trans a -> b { guard x >= WAIT; assign i = 2; }; }
                system P;""";
        AllEngines.expect(Verdict.ERROR, model.replace("WAIT", "3"), "A[] true");
        AllEngines.expect(Verdict.SATISFIED, model.replace("WAIT", "4"), "A[] P.a");
    }

    @Test
    void aBadChannelIndexIsAnErrorOnlyIfTheGuardCanHold() {
        String declarations = "clock x; broadcast chan c[2]; int i = 2;";
        AllEngines.expect(
                Verdict.ERROR,
                AllEngines.oneStep(declarations, "x <= 3", "guard x >= 3; sync c[i]!; assign i = 0;"),
                "A[] true");
        AllEngines.expect(
                Verdict.SATISFIED,
                AllEngines.oneStep(declarations, "x <= 3", "guard x >= 4; sync c[i]!; assign i = 0;"),
                "A[] P.a");
    }

    @Test
    void anUrgentChannelStopsTimeIfItsGuardHoldsWithoutTheClock() {
        String labels = "guard x >= 5 || n == 0; sync u!; assign n = 2;";
        AllEngines.expect(
                Verdict.SATISFIED,
                AllEngines.oneStep("clock x; urgent broadcast chan u; int n = 0;", "", labels),
                "A[] x <= 0");
        AllEngines.expect(
                Verdict.UNSUPPORTED,
                AllEngines.oneStep("clock x; urgent broadcast chan u; int n = 1;", "", labels),
                "A[] x <= 0");
    }

    @Test
    void aSumSeesEarlierAssignments() {
        AllEngines.expectAfter(
                AllEngines.oneStep("int v[3] = {1, 2, 3}; int n;", "", "assign v[0] = 4, n = sum (i : int[0,2]) v[i];"),
                "n == 9");
    }

    @Test
    void aLabelThatIsTooLongToUnrollStillResetsAComparedClock() {
        String model = """
                clock x, y; int n;
                void work() { int k; for (k = 0; k < 30000; k++) { n = (n + 1) % 7; } x = 0; }
                process P() { state a { y <= 2 }, b, exact, late; init a;
                    trans a -> b { guard y >= 2; assign work(); }, b -> exact { guard y - x == 2; }, b -> late { guard y - x >= 3; }; }
                system P;""";
        AllEngines.expect(Verdict.SATISFIED, model, "E<> P.exact && n == 5", "A[] not P.late");
    }

    @Test
    void aLoopOverIdentitiesThatOnlyRaisesAFlagKeepsItsMeaning() {
        String model = IDENTICAL.replace("GUARD", "&& count < 2");
        AllEngines.expect(Verdict.SATISFIED, model.replace("LIMIT", "3"), "A[] (exists (i : id_t) P(i).c) == any");
        AllEngines.expect(Verdict.ERROR, model.replace("LIMIT", "2"), "A[] true");
    }

    @Test
    void aFaultAmongIdenticalProcessesIsAnError() {
        String withoutLoop = IDENTICAL.replace("assign look();", "").replace("LIMIT", "3");
        AllEngines.expect(Verdict.ERROR, withoutLoop.replace("GUARD", ""), "A[] true");
        AllEngines.expect(Verdict.ERROR, withoutLoop.replace("GUARD", "&& count < 2"), "A[] 6 / (2 - count) > 0");
    }
}
