package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.time.Fraction;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.engine.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZoneEngineTest {
    private static final String MODEL = Checks.oneStep("clock x; int n;", "guard x > 2; assign n = 1;");

    @Test
    void queriesThatNeedTheSameAbstractionShareOneExploration() {
        AtomicInteger opened = new AtomicInteger();
        StoreFactory counting = dimension -> {
            opened.incrementAndGet();
            return StoreFactory.lists().open(dimension);
        };
        Checks.results(
                new ZoneEngine((options, layers, budget) -> counting),
                MODEL,
                Map.of(),
                "E<> P.b",
                "E<> x > 7",
                "A[] n < 2",
                "sup: n",
                "A[] x <= 7 || P.b");
        assertThat(opened).hasValue(2);
    }

    @Test
    void aStoreThatFailsLeavesTheOpenQueriesUnknownAndTheAnsweredOnesAnswered() {
        for (Supplier<Integer> failure : List.<Supplier<Integer>>of(
                () -> {
                    throw new ChainFailure("lost");
                },
                () -> {
                    throw new OutOfMemoryError();
                })) {
            List<Result> results = Checks.results(
                    new ZoneEngine((options, layers, budget) -> dimension -> failingOnSecondCall(dimension, failure)),
                    MODEL,
                    Map.of(),
                    "E<> P.a",
                    "A[] n < 2",
                    "E<> n == 2");
            assertThat(results)
                    .extracting(result -> result.answer().verdict())
                    .containsExactly(Verdict.SATISFIED, Verdict.UNKNOWN, Verdict.UNKNOWN);
        }
    }

    private static ZoneStore failingOnSecondCall(int dimension, Supplier<Integer> failure) {
        ZoneStore real = StoreFactory.lists().open(dimension);
        AtomicInteger calls = new AtomicInteger();
        return (ZoneStore) Proxy.newProxyInstance(
                ZoneStore.class.getClassLoader(),
                new Class<?>[] {ZoneStore.class},
                (proxy, method, arguments) -> method.getName().equals("addAll") && calls.incrementAndGet() == 2
                        ? failure.get()
                        : method.invoke(real, arguments));
    }

    @Test
    void aConstantThatCouldOverflowIsRefusedWithTheLimit() {
        for (String labels : List.of("guard x > 100000001;", "assign x = 2000000000;", "guard x < -2147483648;")) {
            assertThatThrownBy(() -> Checks.answer(Checks.oneStep("clock x;", labels), "E<> P.b"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("above the limit of 100000000");
        }
        Checks.satisfied(Checks.oneStep("clock x;", "guard x > 100000000;"), "A[] P.b imply x > 99999999");
    }

    @Test
    void aComputedBoundAboveTheLimitIsUnknown() {
        Checks.expect(Verdict.UNKNOWN, Checks.oneStep("clock x; int32_t n = 2000000000;", "guard x < n;"), "E<> P.b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"n = 9", "n += 9", "set(n)", "v[1] = 9, copy(), n = w[1]", "n = nine()"})
    void aVariableBoundIsAnalysedWithEveryValueThatItCanTake(String update) {
        String model = """
                clock x, y; int n, v[2], w[2];
                void set(int &p) { p = 9; } void copy() { w = v; }
                int nine() { int k; for (i : int[1,9]) k++; return k; }
                process P() { state a { y <= 8 }, b, late; urgent b; init a; trans a -> b { assign %s; }, b -> late { guard x >= n; }; }
                system P;""".formatted(update);
        Checks.satisfied(model, "A[] not P.late");
    }

    @Test
    void aTraceStaysInThePartOfAZoneWhereAHigherPriorityIsDisabled() {
        String model = """
                clock x, y; bool armed;
                process High() { state a, b; init a; trans a -> b { guard armed && x - y < 1; }; }
                process Low() { state a, b, c; init a; trans a -> b { assign y = 0, armed = true; }, b -> c { }; }
                system Low < High;""";
        assertThat(Checks.answer(model, "E<> Low.c && High.a").trace().duration())
                .isEqualTo(Fraction.ONE);
    }

    /** The declared range would split each zone into 65,000 parts, and the first guess at the counter is too low. */
    @Test
    void aCounterAsABoundCostsOnlyTheValuesThatItTakes() {
        String model = """
                clock x, y; int gap;
                process P() { state a { x <= 30 }, b, c; urgent b, c; init a;
                    trans a -> b { assign y = 0; }, b -> c { guard x - y > gap; assign gap++; }, c -> a { }; }
                system P;""";
        Checks.satisfied(model, "E<> gap == 30", "A[] gap <= 30", "A[] P.c imply x > gap - 1");
        Checks.satisfied(
                model.replace("{ x <= 30 }", "").replace("c -> a { }", "c -> a { guard gap < 30; }"),
                "A[] P.c imply x - y > gap - 1");
    }

    @Test
    void aSpuriousDeadlockFromExtrapolationIsNotReported() {
        String model =
                "clock x; process P() { state a, u; urgent u; init a; trans a -> u { guard x >= 3; }, u -> a { guard x >= 2; assign x = 0; }; } system P;";
        Checks.satisfied(model, "A[] not deadlock", "P.u --> P.a");
    }
}
