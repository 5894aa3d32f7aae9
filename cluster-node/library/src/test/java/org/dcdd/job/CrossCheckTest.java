package org.dcdd.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.backward.BackwardEngine;
import org.dcdd.engine.saturation.SaturationEngine;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.schedule.CrossCheck;
import org.dcdd.runtime.schedule.QueryScheduler;
import org.junit.jupiter.api.Test;

/** Faults that are planted in one engine, and that the other must bring to light. */
class CrossCheckTest {
    private static final Source MODEL = Source.of("m.xta", """
            clock x; int[0,3] laps;
            process P() { state a, b; init a; trans a -> a { guard x >= 1 && laps < 3; assign x = 0, laps++; }, a -> b { guard laps == 2 && x >= 2; }; }
            system P;""");

    /** Runs the job's engine, and the others if the job asks for a cross-check. The zone engine has a faulty store. */
    private static List<QueryResult> run(Job job) {
        LoadedJob loaded = LoadedJob.load(job.with("threads", "1"));
        AnalysedModel model = AnalysedModel.of(loaded.input(), Assumptions.FIRST);
        List<QueryScheduler> schedulers = Stream.of(faultyZoneEngine(), new BackwardEngine(), SaturationEngine.TICKS)
                .sorted(Comparator.comparing(engine -> !engine.name.equals(loaded.engine().name)))
                .map(engine -> new QueryScheduler(
                        engine,
                        model,
                        loaded.options(),
                        JobExecution.localWorkers(loaded.options()),
                        warning -> {},
                        ProgressListener.NONE))
                .toList();
        List<Integer> queries =
                IntStream.range(0, loaded.queries().size()).boxed().toList();
        Map<Integer, Result> results = loaded.options().get(CommonOptions.CROSS_CHECK)
                ? new CrossCheck(schedulers.get(0), schedulers.subList(1, 3)).run(queries, known -> {})
                : schedulers.get(0).run(queries, null, known -> {});
        return results.values().stream()
                .map(result -> ResultMapper.of(result, loaded))
                .toList();
    }

    /** Its store calls every zone covered from the third state on. */
    private static EngineProvider faultyZoneEngine() {
        StoreFactory faulty = dimension -> {
            ZoneStore real = StoreFactory.lists().open(dimension);
            return (ZoneStore) Proxy.newProxyInstance(
                    ZoneStore.class.getClassLoader(),
                    new Class<?>[] {ZoneStore.class},
                    (proxy, method, arguments) -> method.getName().equals("isKnownToCover")
                            ? (int) arguments[0] >= 2
                            : method.invoke(real, arguments));
        };
        return new ZoneEngine((options, layers, budget) -> faulty);
    }

    @Test
    void aWrongVerdictBecomesUnknownWithBothAnswers() {
        Job job = Job.verify(MODEL, "A[] not P.b", "E<> laps == 1");
        assertThat(run(job).get(0).verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);

        List<QueryResult> checked = run(job.with("cross-check", "on"));
        assertThat(checked.get(0).verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(checked.get(0).reason())
                .contains("a fault in dcdd", "zones answers satisfied", "backward answers violated");
        assertThat(checked.get(1).verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);
        assertThat(checked.get(1).crossCheck().confirms()).isTrue();
    }

    @Test
    void aFaultInTheSecondEngineIsShownToo() {
        QueryResult result = run(Job.verify(MODEL, "E<> P.b")
                        .with("engine", "backward")
                        .with("cross-check", "on"))
                .get(0);
        assertThat(result.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(result.reason()).contains("backward answers satisfied", "zones answers violated");
    }

    @Test
    void wrongCountsAndValuesAreCaught() {
        assertThat(run(Job.explore(MODEL).with("cross-check", "on")).get(0).reason())
                .contains("zones answers 3 discrete states", "saturation answers 5 discrete states");
        assertThat(run(Job.verify(MODEL, "sup: laps").with("cross-check", "on"))
                        .get(0)
                        .reason())
                .contains("zones answers satisfied (laps: 1)", "saturation answers satisfied (laps: 3)");
    }

    @Test
    void wrongMinimaAndIntervalsAreCaught() {
        List<QueryResult> results =
                run(Job.verify(MODEL, "inf: -laps", "bounds: laps", "inf: laps").with("cross-check", "on"));
        assertThat(results)
                .extracting(QueryResult::verdict)
                .containsExactly(
                        QueryResult.Verdict.UNKNOWN, QueryResult.Verdict.UNKNOWN, QueryResult.Verdict.SATISFIED);
        assertThat(results.get(0).reason()).contains("(-laps: -1)", "(-laps: -3)");
    }

    @Test
    void aVerdictThatIsNotCheckedYetSaysSo() {
        LoadedJob job =
                LoadedJob.load(Job.verify(MODEL, "E<> P.b", "A[] laps < 9").with("cross-check", "on"));
        JobExecution execution =
                JobExecution.embedded(job, Cancellation.withoutAdvice(), warning -> {}, ProgressListener.NONE);
        List<List<QueryResult>> soFar = new ArrayList<>();
        execution.run(null, (early, first) -> soFar.add(execution.resultsSoFar("stopped")));
        assertThat(soFar.get(0))
                .extracting(result -> result.crossCheck().confirms())
                .containsExactly(true, false);
        assertThat(soFar.get(0).get(1).crossCheck().reason()).isEqualTo("stopped");
    }

    @Test
    void aMissedFaultIsCaught() {
        Source failing =
                Source.of("m.xta", new String(MODEL.bytes(), StandardCharsets.UTF_8).replace("laps < 3", "true"));
        QueryResult result = run(Job.verify(failing, "A[] laps >= 0").with("cross-check", "on"))
                .get(0);
        assertThat(result.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(result.reason()).contains("backward answers error (the value 4");
    }
}
