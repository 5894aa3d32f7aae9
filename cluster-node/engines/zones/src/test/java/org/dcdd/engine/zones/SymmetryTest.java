package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.semantics.replay.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which models the symmetry analysis accepts. Every answer is compared with that of the unreduced search. */
class SymmetryTest {
    private static final String DECLARATIONS = """
            typedef int[0,3] id_t;
            int[-1,3] owner = -1;
            int[0,9] count;
            bool flag[id_t], other[id_t];
            int[-1,3] next[id_t] = {-1, -1, -1, -1};
            clock x[id_t];
            broadcast chan b;
            """;

    private static final String FINGERPRINT =
            "bounds: count + 10 * (sum (i : id_t) (P(i).busy + 5 * flag[i]) * (1 + 30 * (owner == i)))";

    private static String model(String declarations, String invariant, String labels) {
        return DECLARATIONS + declarations + "\nprocess P(const id_t me) { state idle, busy" + invariant
                + "; init idle; trans\n"
                + "idle -> busy { guard x[me] >= 1; sync b!; assign flag[me] = true, owner = me, x[me] = 0; },\n"
                + "busy -> idle { " + labels + " }; }\nsystem P;";
    }

    /** Verifies with symmetry reduction, and asserts that the answer is the same as without. */
    private static Result reduced(String model, String formula) {
        Result unreduced = Checks.results(model, TraceKind.SOME, formula).get(0);
        Result reduced = Checks.results(new ZoneEngine(), model, Map.of("trace", "some"), formula)
                .get(0);
        assertThat(reduced.answer().verdict())
                .as(reduced.answer().reason())
                .isEqualTo(unreduced.answer().verdict());
        assertThat(reduced.answer().values()).isEqualTo(unreduced.answer().values());
        assertThat(reduced.answer().trace() == null)
                .isEqualTo(unreduced.answer().trace() == null);
        return reduced;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            assign cell[0] = 1;                         ~ false ~ 2
            select i : int[0,5]; assign cell[i] = 1;    ~ true  ~ 7
            select i : int[0,5]; assign set(cell[i]);   ~ true  ~ 7
            """)
    void statesAreSortedOnlyIfAnEdgeWritesAPermutedVariable(String labels, boolean sorted, long states) {
        Result result = reduced(
                "int[0,1] cell[6]; void set(int[0,1] &c) { c = 1; } process P() { state a; init a; trans a -> a { "
                        + labels + " }; } system P;",
                "A[] P.a");
        assertThat(result.origin().symmetry().group().isTrivial()).isFalse();
        assertThat(result.origin().symmetry().group().mayChangeStates()).isEqualTo(sorted);
        assertThat(result.statistics().discreteStates()).isEqualTo(states);
    }

    private static List<Integer> sizes(Result result) {
        return result.origin().symmetry().group().sets().stream()
                .map(set -> set.values().size())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            void f() { for (i : id_t) flag[i] = false; }                                      ~ assign f();
            void f() { int i; for (i = 0; i <= 3; i++) flag[i] = !flag[i]; }                  ~ assign f();
            void f() { count = 0; for (i : id_t) if (flag[i]) count = count + 2; }            ~ assign f();
            void f() { for (i : id_t) { int n = flag[i] * 2; count = count >? n; } }          ~ assign f();
            void g(bool &a) { a = false; } void f() { for (i : id_t) g(flag[i]); }            ~ assign f();
            bool f() { for (i : id_t) if (!flag[i]) return false; return true; }              ~ guard f();
            void f(bool &a[id_t], id_t i) { a[i] = false; }                                   ~ assign f(flag, me), f(other, me);
            const int WAIT[id_t] = {2, 2, 2, 2};                                              ~ guard owner >= 0 && x[me] > WAIT[owner];
            struct { bool on; int[-1,3] by; } s[id_t] = {{0,-1},{0,-1},{0,-1},{0,-1}};        ~ assign s[me].by = owner, s[owner] = s[me];
            const bool NONE[id_t] = {0, 0, 0, 0};                                             ~ assign flag = NONE;
            ''                                                                                ~ assign flag[0] = 0, flag[1] = 0, flag[2] = 0, flag[3] = 0;
            ''                                                                                ~ guard forall (i : id_t) i == me || x[i] > 1;
            ''                                                                                ~ select i : id_t; guard i != me && i != owner; assign next[me] = i;
            ''                                                                                ~ sync b?; assign flag[me] = false, count = 1;
            ''                                                                                ~ guard x[me] > 1; sync b?;
            meta id_t last;                                                                   ~ assign last = me, flag[last] = false;
            """)
    void reducesByAllIdentities(String declarations, String labels) {
        Result result = reduced(model(declarations, "", labels), FINGERPRINT);
        assertThat(sizes(result)).as(result.origin().symmetry().reason()).containsExactly(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            void f() { for (i : id_t) if (flag[i]) owner = i; }                               ~ assign f();           ~ calls f, which has a loop
            int[-1,3] f() { for (i : id_t) if (flag[i]) return i; return -1; }                ~ assign owner = f();   ~ may not commute
            void f() { for (i : id_t) if (flag[i]) { flag[i] = 0; return; } }                 ~ assign f();           ~ may not commute
            void f() { bool a; for (i : id_t) { bool c = flag[i]; flag[i] = a; a = c; } }     ~ assign f();           ~ may not commute
            void f() { count = 4; for (i : id_t) if (flag[i]) count++; else count--; }        ~ assign f();           ~ may not commute
            void g(bool &a, id_t i) { flag[i] = a; a = 1; } void f() { bool a; for (i : id_t) g(a, i); } ~ assign f(); ~ may not commute
            bool f() { for (i : id_t) { if (flag[i]) return 1; if (x_of(i)) return 0; } return 0; } ~ guard f();      ~ may not commute
            void f() { int i; for (i = 0; i < 4; i++) if (flag[i]) { flag[i] = 0; i++; } }    ~ assign f();           ~ computes with
            ''                                                         ~ guard exists (i : id_t) flag[i] || flag[next[i]]; ~ quantifier
            ''                                                         ~ assign flag[(owner + 1) % 4] = false;        ~ computes with
            ''                                                         ~ guard me < owner;                            ~ identit
            ''                                                         ~ guard x[me] > me;                            ~ no counterpart
            ''                                                         ~ sync b?; assign owner = me;                  ~ receive the broadcast b
            ''                                                         ~ guard x[me] - x[owner] > count;              ~ difference of clocks
            """)
    void explainsWhySymmetryIsNotProved(String declarations, String labels, String reason) {
        String helper = "bool x_of(id_t i) { return owner == i; }\n";
        Result result = reduced(model(helper + declarations, "", labels), FINGERPRINT);
        assertThat(sizes(result)).isEmpty();
        assertThat(result.origin().symmetry().reason()).contains(reason);
    }

    @Test
    void anInvariantThatMayFailOrAStopwatchDisablesSymmetry() {
        assertThat(reduced(model("", " { count < 9 && 1 / (1 - count) > 0 }", ""), FINGERPRINT)
                        .origin()
                        .symmetry()
                        .reason())
                .contains("an invariant of P(0) may fail");
        assertThat(reduced(model("", " { x[me]' == 0 }", ""), "E<> count == 1")
                        .origin()
                        .symmetry()
                        .reason())
                .contains("stopwatches");
    }

    @Test
    void aDistinguishedIdentityLeavesTheOthersSymmetric() {
        assertThat(sizes(reduced(model("", "", "guard me != 2;"), FINGERPRINT))).containsExactly(3);
        assertThat(sizes(reduced(model("", "", "guard owner < 2;"), FINGERPRINT)))
                .containsExactly(2, 2);
        assertThat(sizes(reduced(model("", "", ""), "E<> P(1).busy && x[1] > 3 && flag[0] && !flag[1]")))
                .containsExactly(2);
        assertThat(sizes(reduced(model("", "", ""), "sup{P(3).busy && owner != 3 && x[3] < 5}: x[3]")))
                .containsExactly(3);
        assertThat(sizes(reduced(model("", "", ""), "sup: owner"))).isEmpty();
        assertThat(sizes(reduced(model("", "", ""), "A<> count == 1"))).containsExactly(4);
    }

    @Test
    void severalSetsMakeOneStateOfEachOrbit() {
        String model = """
                typedef scalar[4] client_t; typedef scalar[3] server_t;
                bool taken[server_t];
                process C(const client_t me) { server_t mine; state idle, served; init idle; trans
                    idle -> served { select s : server_t; guard !taken[s]; assign taken[s] = true, mine = s; }; }
                system C;""";
        Result result = reduced(model, "A[] (sum (c : client_t) C(c).served) <= 3");
        assertThat(sizes(result)).containsExactly(4, 3);
        // Idle clients all hold the first server, which is either taken or not.
        assertThat(result.statistics().discreteStates()).isEqualTo(1 + 2 + 2 + 1);
    }

    @Test
    void linksBetweenIdentitiesDoNotMultiplyStates() {
        String model = """
                typedef scalar[8] id_t;
                bool link[id_t][id_t], paired[id_t];
                process P(const id_t me) { state s; init s; trans s -> s { select i : id_t;
                    guard i != me && !paired[me] && !paired[i];
                    assign link[me][i] = true, link[i][me] = true, paired[me] = true, paired[i] = true; }; }
                system P;""";
        assertThat(reduced(model, "A[] true").statistics().discreteStates()).isEqualTo(5);
    }

    @Test
    void namedInstancesWithVariableParametersAreSymmetric() {
        String model = """
                int lock;
                process T(int id) { state a, b; init a; trans a -> b { guard lock == 0; assign lock = id; },
                    b -> a { guard lock == id; assign lock = 0; }; }
                Left = T(1); Middle = T(2); Right = T(3);
                system Left, Middle, Right;""";
        Result result = reduced(model, "A[] Left.b + Middle.b + Right.b <= 1");
        assertThat(result.statistics().discreteStates()).isEqualTo(2);
    }

    @Test
    void aFaultNamesTheProcessOfItsOwnTrace() {
        String model = model("", "", "guard flag[owner] && owner != me; assign count += 10;");
        Answer answer = reduced(model, "A[] true").answer();
        List<Trace.TimedStep> steps = answer.trace().steps();
        assertThat(answer.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(answer.reason())
                .contains(steps.get(0).edges().get(0).automaton().name() + ".busy -> idle");
    }

    @ParameterizedTest
    @CsvSource({"n=n+1, 3", "n=n*2+#, 0"})
    void participantsOfATCheckerSyncAreSymmetricOnlyIfTheirUpdatesCommute(String update, int size) {
        StringBuilder model = new StringBuilder("system:s\nevent:all\nevent:tau\nint:1:0:99:0:n\n");
        for (int process = 1; process <= 3; process++) {
            model.append("""
                    process:P#
                    clock:1:x#
                    location:P#:a{initial:}
                    location:P#:b{}
                    location:P#:c{}
                    edge:P#:a:b:tau{provided: x#>1}
                    edge:P#:b:c:all{do: %s}
                    """.formatted(update).replace("#", String.valueOf(process)));
        }
        Result result = reduced(model + "sync:P1@all?:P2@all?:P3@all?\n", "E<> n == 2");
        assertThat(sizes(result).stream().mapToInt(Integer::intValue).sum()).isEqualTo(size);
    }
}
