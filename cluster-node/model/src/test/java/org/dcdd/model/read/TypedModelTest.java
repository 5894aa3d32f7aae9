package org.dcdd.model.read;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Expr;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.typed.RealExpr;
import org.dcdd.model.typed.Symbol;
import org.dcdd.model.typed.Type;
import org.dcdd.model.typed.TypedModel;
import org.dcdd.model.typed.TypedProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedModelTest {
    private static final String GLOBALS =
            "clock x; hybrid clock h, hs[2]; int n; double d, ds[2]; struct { int i; double f; } r; const int N = 4;";

    private static Model read(String text) {
        return ModelReader.read(new SourceText("m", text));
    }

    private static TypedProcess process(String invariant, String labels) {
        return read(GLOBALS + "process P() { state a {" + invariant + "}; init a; trans a -> a {" + labels
                        + "}; } system P;")
                .typed()
                .processes()
                .get(0);
    }

    private static String xml(String rate, String weight) {
        return "<nta><declaration>" + GLOBALS + "</declaration><template><name>P</name><location id='a'>\n"
                + "<label kind='exponentialrate'>" + rate + "</label></location><init ref='a'/>"
                + "<transition><source ref='a'/><target ref='a'/>\n<label kind='probability'>" + weight
                + "</label></transition></template><system>system P;</system></nta>";
    }

    private static String show(List<RealExpr> expressions, String separator) {
        return expressions.stream().map(TypedModelTest::show).collect(Collectors.joining(separator));
    }

    private static String show(RealExpr expression) {
        if (expression instanceof RealExpr.Constant constant) {
            return String.valueOf(constant.value());
        } else if (expression instanceof RealExpr.Discrete discrete) {
            return discrete.expression() instanceof Expr.Constant constant ? String.valueOf(constant.value()) : "int";
        } else if (expression instanceof RealExpr.Clock clock) {
            return clock.clock().name();
        } else if (expression instanceof RealExpr.Name name) {
            return name.text();
        } else if (expression instanceof RealExpr.Element element) {
            return show(element.array()) + "[" + show(element.index()) + "]";
        } else if (expression instanceof RealExpr.Field field) {
            return show(field.owner()) + "." + field.name();
        } else if (expression instanceof RealExpr.Rate rate) {
            return show(rate.clock()) + "'";
        } else if (expression instanceof RealExpr.Operation operation) {
            return "(" + show(operation.operands(), " " + operation.operator().symbol() + " ") + ")";
        } else if (expression instanceof RealExpr.Conditional choice) {
            return show(choice.condition()) + " ? " + show(choice.then()) + " : " + show(choice.otherwise());
        } else if (expression instanceof RealExpr.Quantified quantified) {
            return quantified.operator() + "" + quantified.range() + " " + show(quantified.body());
        } else if (expression instanceof RealExpr.Call call) {
            return show(call.function()) + "(" + show(call.arguments(), ", ") + ")";
        } else if (expression instanceof RealExpr.Assign assign) {
            return show(assign.target())
                    + (assign.operator() == null
                            ? " = "
                            : " " + assign.operator().symbol() + "= ")
                    + show(assign.value());
        }
        return "constraint";
    }

    @Test
    void keepsDeclarationsWithTypesPositionsAndInitialValues() {
        TypedModel model = read("""
                const int N = 2;
                typedef double pair[N];
                pair v = {0.5, N};
                double half() { return 0.5; }
                process P(const int id, double &share) { clock x; state a; init a; }
                Q = P(7, v[1]);
                system Q;""").typed();
        assertThat(model.globals())
                .extracting(
                        Symbol::name, Symbol::kind, symbol -> symbol.position().line(), Symbol::values)
                .containsExactly(
                        tuple("N", Symbol.Kind.CONSTANT, 1, List.of(2.0)),
                        tuple("pair", Symbol.Kind.TYPE, 2, List.of()),
                        tuple("v", Symbol.Kind.VARIABLE, 3, List.of(0.5, 2.0)),
                        tuple("half", Symbol.Kind.FUNCTION, 4, List.of()),
                        tuple("P", Symbol.Kind.TEMPLATE, 5, List.of()),
                        tuple("Q", Symbol.Kind.TEMPLATE, 6, List.of()));
        List<Symbol> locals = model.processes().get(0).symbols();
        assertThat(locals)
                .extracting(Symbol::name, Symbol::type)
                .containsExactly(
                        tuple("id", Type.Int.ANY), tuple("share", Type.Inexact.DOUBLE), tuple("x", new Type.Clock()));
        assertThat(locals.get(0).values()).containsExactly(7.0);
        assertThat(locals.get(1).target())
                .isEqualTo(new RealExpr.Element(
                        new RealExpr.Name("v", model.globals().get(2).position()), new RealExpr.Discrete(Expr.TRUE)));
        assertThat(requireNonNull(locals.get(2).lvalues().get(Type.Space.CLOCKS))
                        .base())
                .isEqualTo(1);
    }

    @Test
    void knowsWhichNamesAreUsedEvenIfTheyAreFolded() {
        TypedModel model = read("""
                const int K = 1, SPARE = 2; int hidden;
                process P() { int hidden; clock x, y; state a { x <= K + hidden }; init a; }
                process Idle() { state a; init a; }
                system P;""").typed();
        assertThat(Stream.concat(model.globals().stream(), model.processes().get(0).symbols().stream())
                        .filter(symbol -> !model.usedNames().contains(symbol.position()))
                        .map(symbol -> symbol.name() + "@" + symbol.position().line()))
                .containsExactly("SPARE@1", "hidden@1", "Idle@3", "y@2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            x <= 3                                   @ ""
            x <= 3 && h' == -2.5 * d && x' == 0      @ (h' == (-2.5 * d)), (x' == 0)
            n == 0 || h' == x                        @ (int || (h' == x))
            forall (i : int[0,1]) hs[i]' == ds[i]    @ (hs[0]' == ds[0]), (hs[1]' == ds[1])
            """)
    void keepsClockRates(String invariant, String rates) {
        assertThat(show(process(invariant, "").locations().get(0).clockRates(), ", "))
                .isEqualTo(rates);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            1 / N                    @ 0
            1 : N                    @ 0.25
            n : N                    @ ((1.0 * int) / 4)
            n ? 0.5 : d : 2          @ ((1.0 * int ? 0.5 : d) / 2)
            exp(x) + r.f + r.i       @ ((exp(x) + r.f) + int)
            sum (i : int[0,1]) ds[i] @ ADD[0, 1] ds[int]
            """)
    void keepsExponentialRatesInBothFormats(String rate, String expected) {
        Stream.of(
                        process(";" + rate, ""),
                        read(xml(rate + " // remark", "1")).typed().processes().get(0))
                .forEach(process -> assertThat(
                                show(requireNonNull(process.locations().get(0).exponentialRate())))
                        .isEqualTo(expected));
    }

    @Test
    void keepsUpdatesOfDoubles() {
        assertThat(process("", "assign n = 1, ds[n++] += random(2), (n ? d : r.f) = 1.5, h = 0;")
                        .edges()
                        .get(0)
                        .updates())
                .extracting(update -> update.withReals() == null ? "exact" : show(update.withReals()))
                .containsExactly("exact", "ds[int] += random(2)", "int ? d : r.f = 1.5", "h = 0");
    }

    @Test
    void keepsWeightedBranchesAndFalseGuardsThatFlatteningRemoves() {
        Model model = read("""
                const double W[2] = {0.25, 0.75};
                process P() { state a, b; branchpoint fork; init a; trans
                    a -> fork { select k : int[0,1]; },
                    fork -> a { probability W[k]; },
                    fork -> b { guard k == 1; probability 3; }; }
                system P;""");
        TypedProcess process = model.typed().processes().get(0);
        assertThat(process.branchpoints())
                .extracting(TypedProcess.Branchpoint::name)
                .containsExactly("fork");
        assertThat(process.edges()).extracting(TypedProcess.Edge::target).containsExactly(2, 2);
        assertThat(process.edges().stream().flatMap(edge -> edge.branches().stream()))
                .extracting(edge -> edge.position().line(), edge -> show(requireNonNull(edge.weight())))
                .containsExactly(tuple(4, "0.25"), tuple(5, "3"), tuple(4, "0.75"), tuple(5, "3"));
        assertThat(model.network().processes().get(0).edges())
                .extracting(Automaton.Edge::selection, Automaton.Edge::arcs)
                .containsExactly(
                        tuple("k = 0", List.of(0, 1)), tuple("k = 1", List.of(0, 1)), tuple("k = 1", List.of(0, 2)));
    }

    @Test
    void aFaultyRateOrWeightIsAWarning() {
        assertThat(Faults.warningsAbout("m", xml("1 + * 2", "zzz")))
                .containsExactly(
                        "m:2:35: ignoring an exponential rate: syntax error: unexpected '*' (in the exponentialrate of location _a of template P)",
                        "m:3:27: ignoring a branch weight: unknown name 'zzz' (in the probability of an edge of template P)");
        assertThat(process("; 99999999999", "probability n++;")).satisfies(process -> {
            assertThat(process.locations().get(0).exponentialRate()).isNull();
            assertThat(process.edges().get(0).weight()).isNull();
        });
    }

    @Test
    void readsTCheckerIntoTheSameForm() {
        TypedModel model = read("""
                system:s
                int:1:0:3:1:n
                clock:2:x
                event:e
                process:P
                location:P:a{initial: : invariant: x[0] <= 1}
                edge:P:a:a:e{do: x[1] = 0}""").typed();
        assertThat(model.globals())
                .extracting(
                        Symbol::name,
                        symbol -> symbol.position().line(),
                        symbol -> model.usedNames().contains(symbol.position()))
                .containsExactly(tuple("n", 2, false), tuple("x", 3, true));
        assertThat(model.processes().get(0).edges().get(0).position().line()).isEqualTo(7);
    }

    @Test
    void aTCheckerVariableThatIsOnlyIndexedIsUsed() {
        TypedModel model = read("system:s\nint:1:0:3:1:n\nprocess:P\nlocation:P:a{initial: : invariant: n[0] == 1}")
                .typed();
        assertThat(model.usedNames()).containsExactly(model.globals().get(0).position());
    }
}
