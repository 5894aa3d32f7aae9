package org.dcdd.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.zones.Crews;
import org.dcdd.runtime.budget.ProgressListener;
import org.junit.jupiter.api.Test;

/** Faults that are planted in one engine, and that the other must bring to light. */
class CrossCheckTest {
    private static final Source MODEL = Source.of("m.xta", """
            clock x; int[0,3] laps;
            process P() { state a, b; init a; trans a -> a { guard x >= 1 && laps < 3; assign x = 0, laps++; }, a -> b { guard laps == 2 && x >= 2; }; }
            system P;""");

    private static List<QueryResult> run(Job job, UnaryOperator<Workplace> saboteur) {
        LoadedJob loaded = LoadedJob.load(job);
        return new JobExecution(
                        loaded,
                        saboteur.apply(Workplace.embedded(loaded.choices())),
                        Cancellation.withoutAdvice(),
                        warning -> {},
                        ProgressListener.NONE)
                .run(null);
    }

    /** The zone engine's store calls every zone covered from the third state on. */
    private static Workplace withGullibleStore(Workplace place) {
        StoreFactory gullible = dimension -> {
            ZoneStore real = StoreFactory.lists().open(dimension);
            return (ZoneStore) Proxy.newProxyInstance(
                    ZoneStore.class.getClassLoader(),
                    new Class<?>[] {ZoneStore.class},
                    (proxy, method, arguments) -> method.getName().equals("isKnownToCover")
                            ? (int) arguments[0] >= 2
                            : method.invoke(real, arguments));
        };
        return new Workplace(
                Crews.embedded(gullible, 1, place.budget()),
                place.venues(),
                place.capsules(),
                place.exchange(),
                place.budget());
    }

    @Test
    void aWrongVerdictBecomesUnknownWithBothAnswers() {
        Job job = Job.verify(MODEL, "A[] not P.b", "E<> laps == 1");
        assertThat(run(job, CrossCheckTest::withGullibleStore).get(0).verdict())
                .isEqualTo(QueryResult.Verdict.SATISFIED);

        List<QueryResult> checked = run(job.with("cross-check", "on"), CrossCheckTest::withGullibleStore);
        assertThat(checked.get(0).verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(checked.get(0).reason())
                .contains("a fault in dcdd", "zones answers satisfied", "backward answers violated");
        assertThat(checked.get(1).verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);
        assertThat(checked.get(1).crossCheck().confirms()).isTrue();
    }

    @Test
    void aFaultInTheSecondEngineIsShownToo() {
        QueryResult result = run(
                        Job.verify(MODEL, "E<> P.b").with("engine", "backward").with("cross-check", "on"),
                        CrossCheckTest::withGullibleStore)
                .get(0);
        assertThat(result.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(result.reason()).contains("backward answers satisfied", "zones answers violated");
    }

    @Test
    void wrongCountsAndValuesAreCaught() {
        assertThat(run(Job.explore(MODEL).with("cross-check", "on"), CrossCheckTest::withGullibleStore)
                        .get(0)
                        .reason())
                .contains("zones answers 3 discrete states", "saturation answers 5 discrete states");
        assertThat(run(Job.verify(MODEL, "sup: laps").with("cross-check", "on"), CrossCheckTest::withGullibleStore)
                        .get(0)
                        .reason())
                .contains("zones answers satisfied (laps: 1)", "saturation answers satisfied (laps: 3)");
    }

    @Test
    void aMissedFaultIsCaught() {
        Source failing =
                Source.of("m.xta", new String(MODEL.bytes(), StandardCharsets.UTF_8).replace("laps < 3", "true"));
        QueryResult result = run(
                        Job.verify(failing, "A[] laps >= 0").with("cross-check", "on"),
                        CrossCheckTest::withGullibleStore)
                .get(0);
        assertThat(result.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(result.reason()).contains("backward answers error (the value 4");
    }
}
