package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.SourceText;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Large models are loaded in other ways than small ones, which must change no verdict. */
@Tag("slow")
class LargeModelTest {
    /** Repeats a pattern, with {@code #} counting from 0 and {@code $} from 1. */
    private static String numbered(String pattern, int times) {
        return IntStream.range(0, times)
                .mapToObj(at -> pattern.replace("#", "" + at).replace("$", "" + (at + 1)))
                .collect(Collectors.joining());
    }

    private static String chain(String name, int length, String labels, String lastEdge) {
        return "process " + name + "() { state " + numbered("l#, ", length + 1) + "end; init l0; trans "
                + numbered("l# -> l$ {" + labels + "}, ", length) + "l" + length + " -> end {" + lastEdge + "}; }";
    }

    private static void refused(LoadingLimit limit, String model) {
        assertThatThrownBy(() -> Checks.answer(model, "E<> true"))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("than the limit of " + limit.max());
    }

    @Test
    void eachOfManyLocationsReceivesOnItsOwnChannel() {
        String model = "chan c[200];" + chain("S", 200, "sync c[#]!;", "")
                + chain("R", 200, "sync c[#]?;", "sync c[0]?;") + "system S, R;";
        Checks.satisfied(model, "E<> S.end && R.l200", "A[] S.l7 == R.l7", "A[] not R.end");
    }

    @Test
    void theLargestBoundAheadCountsWhicheverWayTheLocationsAreNumbered() {
        String model =
                "clock x, y; process P() { state " + numbered("l# { y <= 1 }, ", 51) + "early, due; init l50; trans "
                        + numbered("l$ -> l# { guard y == 1 && x > 0; assign y = 0; }, ", 50)
                        + "l0 -> early { guard x < 50; }, l0 -> due { guard x == 51; }; } system P;";
        Checks.satisfied(model, "E<> P.due", "A[] not P.early");
    }

    @Test
    void aLongInvariantOfALargeProcessHolds() {
        String model = "clock x[20]; process P() { state " + numbered("l#, ", 300)
                + "a { forall (i : int[0,19]) x[i] <= 30 - i }; init a; trans a -> l0 { guard x[0] > 11; }, a -> l1 { guard x[0] == 11; }; } system P;";
        Checks.satisfied(model, "A[] not P.l0", "E<> P.l1");
    }

    @Test
    void aBoundIsRightEvenIfItsRangeIsTooCostlyToFind() {
        String model =
                "int[0,9] a[5000]; int[0,4999] i; int[0,9] bound; clock x, y; process P() { state s, t { y <= 1 }, late, never; init s; trans"
                        + " s -> never { select k : int[1,5000]; guard i > 0; assign a[i] = a[i]; },"
                        + " s -> t { assign bound = 7, x = 0, y = 0; }, t -> t { guard y == 1; assign y = 0; },"
                        + " t -> never { guard x > bound && x < bound + 1 && y == 0; }, t -> late { guard x > bound; }; } system P;";
        Checks.satisfied(model, "A[] not P.never", "E<> P.late");
    }

    @Test
    void constantsDoNotDependOnThoseComputedBefore() {
        String declarations =
                "int next(int k) { int a[2]; a[k % 2] += k; return a[0] + a[1]; } const int A = next(1), B = next(2);"
                        + "const int T[100] = {" + numbered("#, ", 100)
                        + "}; int at(int k) { return T[k]; } const int C = at(99) + next(3);";
        Checks.satisfied(Checks.oneStep(declarations, ""), "A[] A == 1 && B == 2 && C == 102");
    }

    @Test
    void aLongCopyChecksEachCellAgainstItsOwnRange() {
        String types =
                "struct { int[0,1] low; double d; int[0,9] high[2]; } to[40]; struct { int low; double d; int high[2]; } from[40];";
        Checks.satisfied(Checks.oneStep(types, "assign from[39].high[0] = 9, to = from;"), "E<> to[39].high[0] == 9");
        Checks.expect(Verdict.ERROR, Checks.oneStep(types, "assign from[39].low = 2, to = from;"), "A[] true");
    }

    @Test
    void aDisjunctionIsReadFromTheLeftAroundItsClockConstraint() {
        Checks.satisfied(
                Checks.oneStep("clock x; int v[2]; int i = 2;", "guard x < 1 || i >= 2 || v[i] == 0 || v[i] == 1;"),
                "E<> P.b");
    }

    @Test
    void productsOfClocksLocationsAndChannelsAreLimited() {
        refused(LoadingLimit.CLOCK_REQUIREMENTS, Checks.oneStep("clock x[4000]; int i, j;", "guard x[i] - x[j] < 1;"));
        refused(LoadingLimit.CLOCK_REQUIREMENTS, Checks.oneStep("clock x[4000]; int i, j;", "assign x[i] = x[j];"));
        refused(
                LoadingLimit.CLOCK_COLUMNS,
                "clock x[4000]; int i;" + chain("P", 13_000, "", "guard x[i] < 1;") + "system P;");
        refused(LoadingLimit.PARTNERS, Checks.oneStep("chan c[2000]; int i;", "select k : int[0,2000]; sync c[i]?;"));
    }

    @Test
    void aClockReferenceAliasesOnlyTheClocksThatArePassed() {
        String model = "process P(const int[1,900] id) { clock x, y; void restart(clock &p, clock &q) { p = 0; q = p; }"
                + "state a { x <= 2 }; init a; trans a -> a { guard y >= 1; assign restart(x, y); }; } system P;";
        ClockAnalysis analysis =
                new ClockAnalysis(ModelReader.read(new SourceText("m", model)).network(), List.of(), 0);
        assertThat(analysis.withSourcesOfCopies(4)).containsExactly(3, 4);
    }
}
