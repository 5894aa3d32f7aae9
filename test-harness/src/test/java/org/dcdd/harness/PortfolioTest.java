package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.engine.random.RandomEngine;
import org.dcdd.engine.zones.LocalTimeEngine;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.job.Engines;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.schedule.QueryScheduler;
import org.dcdd.runtime.schedule.SchedulingPolicy;
import org.dcdd.runtime.worker.LocalWorkerGroup;
import org.dcdd.runtime.worker.WorkerGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several queries and several engines in one scheduler, on a clock that counts its own readings. */
class PortfolioTest {
    private static final String ENDLESS = "A[] a + b + c >= 0";
    private static final String DEEP = "E<> a == 9 && b == 9";

    /** Millions of states. A breadth-first search never gets deep, and a walk does at once. */
    private static final String COUNTERS = """
            int[0,9] a, b; int[0,999999] c; clock x;
            process P() {
              state s, stuck; init s;
              trans s -> s { guard a < 9; assign a++; }, s -> s { guard b < 9; assign b++; },
                s -> s { select i : int[1,3]; assign c = (c * 7 + i) % 1000000; },
                s -> stuck { guard a + b + c == 0 && x > 3; };
            }
            system P;""";

    private static final int HEAD_START = 8;

    private final List<String> activities = new ArrayList<>();

    /** @param lastActivity the job is stopped a few reports after its progress has first said this */
    private QueryScheduler scheduler(
            EngineRunner runner, JobOptions options, WorkerGroup workers, String lastActivity) {
        StopAfter stop = new StopAfter(40);
        return runner.scheduler(Engines.REGISTRY.engineOf(options), options, workers, warning -> {}, now -> {
                    activities.add(now.activity());
                    if (now.activity().matches(lastActivity)) {
                        stop.report(now);
                    }
                })
                .withPolicy(EngineRunner.takingTurns(HEAD_START))
                .helpedBy(Engines.REGISTRY.helpersOf(options).stream()
                        .filter(engine -> engine instanceof RandomEngine || engine instanceof LocalTimeEngine)
                        .toList());
    }

    private List<Result> run(JobOptions options, WorkerGroup workers, String lastActivity, String... queries) {
        EngineRunner runner = EngineRunner.of(COUNTERS, List.of(queries));
        return runner.run(scheduler(runner, options, workers, lastActivity), null);
    }

    private static List<Verdict> verdicts(Collection<Result> results) {
        return results.stream().map(result -> result.answer().verdict()).toList();
    }

    @Test
    void easyQueriesBehindAnEndlessOneAreAnsweredByTheLeader() {
        JobOptions zones = EngineRunner.options(TraceKind.NONE, "engine", "zones");
        List<Result> results =
                run(zones, EngineRunner.local(1, 1), "query 1: zones", ENDLESS, "E<> deadlock", "E[] a == 0");
        assertThat(verdicts(results)).containsExactly(Verdict.UNKNOWN, Verdict.SATISFIED, Verdict.SATISFIED);
        assertThat(results.get(0).answer().reason()).isEqualTo(StopAfter.REASON);
        assertThat(activities)
                .startsWith("query 1: zones; query 2: waiting; query 3: waiting")
                .endsWith("query 1: zones");
    }

    @Test
    void aWalkAnswersWhatTheLeaderCannotAndAnUnknownVerdictSaysWhatWasTried() {
        List<Result> results =
                run(EngineRunner.options(TraceKind.SOME), EngineRunner.local(1, 1), "query 2: [^;]*", DEEP, ENDLESS);
        assertThat(verdicts(results)).containsExactly(Verdict.SATISFIED, Verdict.UNKNOWN);
        assertThat(results).extracting(result -> result.origin().engine()).containsExactly("random", "zones");
        assertThat(results.get(0).answer().trace()).isNotNull();
        assertThat(results.get(1).answer().reason())
                .startsWith(StopAfter.REASON + "; tried zones (")
                .contains("random walks (")
                .endsWith("the variables with the most values are c, a, b");
    }

    @ParameterizedTest
    @CsvSource({"trace, shortest", "trace, fastest", "store, cdd", "engine, zones", "cross-check, on"})
    void noWalkAnswersUnderAnOptionThatItCannotHonour(String option, String value) {
        assertThat(Engines.REGISTRY.helpersOf(new JobOptions(Map.of(option, value))))
                .noneMatch(RandomEngine.class::isInstance);
    }

    @Test
    void membersAndACheckpointHoldOneSearchAndTheOtherQueriesAreAnsweredBesideIt() {
        JobOptions options = EngineRunner.options(TraceKind.SOME);
        EngineRunner runner = EngineRunner.of(COUNTERS, List.of(ENDLESS, DEEP, "E<> deadlock"));
        SavedRun checkpoints = new SavedRun();
        try (InMemoryCluster cluster = runner.members(2, EngineRunner.PLENTY, options)) {
            runner.run(scheduler(runner, options, cluster.workers(), "query 1: [^;]*"), checkpoints);
        }
        assertThat(checkpoints.results).containsOnlyKeys(1, 2);
        assertThat(verdicts(checkpoints.results.values())).containsOnly(Verdict.SATISFIED);
        List<Result> resumed = runner.run(scheduler(runner, options, EngineRunner.local(1, 1), ".*"), checkpoints);
        assertThat(resumed.get(0).origin().resumedStates()).isPositive();
    }

    @Test
    void everyVerdictOnAClusterListsTheMembers() {
        JobOptions options = EngineRunner.options(TraceKind.NONE);
        EngineRunner runner = EngineRunner.of(COUNTERS, List.of(DEEP, "E[] a == 0"));
        try (InMemoryCluster cluster = runner.members(2, EngineRunner.PLENTY, options)) {
            List<Result> results = runner.run(scheduler(runner, options, cluster.workers(), "never"), null);
            assertThat(results.get(0).origin().engine()).isEqualTo("random");
            assertThat(results)
                    .allSatisfy(result -> assertThat(result.statistics().members())
                            .extracting(share -> share.address())
                            .hasSize(2)
                            .isEqualTo(cluster.workers().addresses()));
        }
    }

    @Test
    void aSearchThatIsFarAheadTakesOverTheMembers() {
        String model = """
                process P(const int[1,7] me) {
                  clock x, y; state a, b { x <= 3 }, c { y <= 5 }; init a;
                  trans a -> b { assign x = 0, y = 0; }, b -> c { guard x >= 1; }, c -> a { guard y >= 2 && x <= 4; };
                }
                system P;""";
        JobOptions options = EngineRunner.options(TraceKind.NONE);
        EngineRunner runner = EngineRunner.of(model, List.of("explore"));
        try (InMemoryCluster cluster = runner.members(2, EngineRunner.PLENTY, options)) {
            Result result = runner.run(scheduler(runner, options, cluster.workers(), "never"), null)
                    .get(0);
            assertThat(result.origin().engine()).isEqualTo("local");
            assertThat(result.statistics().discreteStates()).isEqualTo(2187);
        }
    }

    @Test
    void aQueryWhoseOwnTimeIsUpLeavesTheOthersTheirs() {
        JobOptions options = EngineRunner.options(TraceKind.NONE, "engine", "zones", "query-timeout", "1ms");
        EngineRunner runner = EngineRunner.of(COUNTERS, List.of(ENDLESS, "E[] a == 0"));
        AtomicLong clock = new AtomicLong();
        QueryScheduler scheduler = scheduler(runner, options, EngineRunner.local(1, 1), "never")
                .withPolicy(new SchedulingPolicy(
                        1, Duration.ZERO, Duration.ZERO, Duration.ZERO, () -> clock.addAndGet(10_000)));

        List<Result> results = runner.run(scheduler, null);

        assertThat(verdicts(results)).containsExactly(Verdict.UNKNOWN, Verdict.SATISFIED);
        assertThat(results.get(0).answer().reason()).isEqualTo(StopException.QUERY_TIME_IS_UP);
        assertThat(results.get(0).statistics().exploredStates()).isPositive();
    }

    @Test
    void walksGoOnForAWhileOnceTheLeaderIsOutOfMemory() {
        WorkerGroup small = new LocalWorkerGroup(List.of(MemoryBudget.embedded(300_000)), 1);

        List<Result> results = run(EngineRunner.options(TraceKind.SOME), small, "never", DEEP, ENDLESS);

        assertThat(verdicts(results)).containsExactly(Verdict.SATISFIED, Verdict.UNKNOWN);
        assertThat(results.get(1).answer().reason()).contains("memory budget", "random walks (");
    }
}
