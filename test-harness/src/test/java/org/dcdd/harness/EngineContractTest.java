package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.cluster.ForwardingWorkerGroup;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.harness.cluster.InterruptedChain;
import org.dcdd.job.Engines;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.schedule.QueryScheduler;
import org.dcdd.runtime.worker.LocalWorkerGroup;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.runtime.worker.WorkerGroup;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the runtime relies on in every engine. A newly listed engine is tested here without any change. */
class EngineContractTest {
    /** Every engine takes it on: its constraints are closed, and its processes are symmetric with one clock each. */
    private static final String MODEL = """
            int[0,2] busy; int[0,SIZE] served;
            process P(const int[1,3] me) { clock x; state idle, work { x <= 2 }; init idle;
                trans idle -> work { guard busy < 2 && served < SIZE; assign x = 0, busy++, served++; },
                      work -> idle { guard x >= 1; assign busy--; }; }
            system P;""";

    /** The clock constants differ, so that no engine answers both in one search. */
    private static final List<String> QUERIES = List.of(
            "E<> served == SIZE && forall (i : int[1,3]) P(i).idle || P(i).x <= 1",
            "E<> served == SIZE && exists (i : int[1,3]) P(i).idle && P(i).x >= 4");

    private static final JobOptions OPTIONS = EngineRunner.options(TraceKind.SOME);

    static Stream<Named<EngineProvider>> engines() {
        return Engines.REGISTRY.engines().stream().map(engine -> Named.of(engine.name, engine));
    }

    private static EngineRunner runner(int size) {
        return EngineRunner.of(
                MODEL.replace("SIZE", "" + size),
                QUERIES.stream().map(query -> query.replace("SIZE", "" + size)).toList());
    }

    /** A saturation reports only when its layers pause, which they would never do on so small a model. */
    private static WorkerGroup localWorkers() {
        return InterruptedChain.around(EngineRunner.local(1, 1), new Random(1), () -> {});
    }

    private static List<Verdict> verdicts(Collection<Result> results) {
        return results.stream().map(result -> result.answer().verdict()).toList();
    }

    @ParameterizedTest
    @MethodSource("engines")
    void searchesThatArePausedAtEveryReportTakeTurnsAndGiveTheSameResults(EngineProvider engine) {
        EngineRunner runner = runner(6);
        List<Result> undisturbed = runner.run(engine, OPTIONS, EngineRunner.local(1, 1));
        List<Thread> reporters = new ArrayList<>();

        List<Result> paused = runner.run(
                takingTurns(runner, engine, localWorkers(), now -> reporters.add(Thread.currentThread())), null);

        assertThat(verdicts(paused)).isEqualTo(verdicts(undisturbed)).containsOnly(Verdict.SATISFIED);
        assertThat(paused.get(1).answer().trace().duration())
                .isEqualTo(undisturbed.get(1).answer().trace().duration());
        assertThat(reporters.get(0)).isNotSameAs(reporters.get(1)).isSameAs(reporters.get(2));
    }

    private static QueryScheduler takingTurns(
            EngineRunner runner, EngineProvider engine, WorkerGroup workers, ProgressListener progress) {
        return runner.scheduler(engine, OPTIONS, workers, warning -> {}, progress)
                .withPolicy(EngineRunner.takingTurns(Long.MAX_VALUE));
    }

    @ParameterizedTest
    @MethodSource("engines")
    void aStopAtAnyReportEndsAllSearchesWithoutAWrongVerdictAndClosesTheirWorkers(EngineProvider engine) {
        EngineRunner runner = runner(3);
        boolean stopped = true;
        for (int reports = 0; stopped; reports += 1 + reports / 4) {
            OpenWorkers workers = new OpenWorkers();
            StopAfter stop = new StopAfter(reports);

            List<Result> results = runner.run(takingTurns(runner, engine, workers, stop), null);

            stopped = stop.hasStopped;
            assertThat(results)
                    .hasSize(2)
                    .allMatch(result -> result.answer().verdict() == Verdict.SATISFIED
                            || result.answer().reason().equals(StopAfter.REASON));
            if (reports == 0) {
                assertThat(verdicts(results)).containsOnly(Verdict.UNKNOWN);
            }
            assertThat(workers.open).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void aRunThatIsStoppedAgainAndAgainGoesOnFromItsCheckpoints(EngineProvider engine) {
        EngineRunner runner = runner(6);
        SavedRun checkpoints = new SavedRun();
        int runs = 0;
        for (int reports = 1; checkpoints.results.size() < 2; reports *= 2, runs++) {
            runner.run(
                    runner.scheduler(engine, OPTIONS, localWorkers(), warning -> {}, new StopAfter(reports)),
                    checkpoints);
        }
        assertThat(runs).isGreaterThan(1);
        assertThat(verdicts(checkpoints.results.values())).containsOnly(Verdict.SATISFIED);
        assertThat(checkpoints.results.get(1).answer().trace()).isNotNull();
        assertThat(checkpoints.hasHeldASearch).isEqualTo(engine.capabilities.contains(Capability.SAVED_SEARCHES));
    }

    /** The others keep no states. */
    static Stream<Named<EngineProvider>> exhaustiveEngines() {
        return engines().filter(engine -> engine.getPayload().capabilities.contains(Capability.EXHAUSTIVE));
    }

    @ParameterizedTest
    @MethodSource("exhaustiveEngines")
    void aSearchThatExceedsItsBudgetIsUnknown(EngineProvider engine) {
        List<Result> results =
                runner(30_000).run(engine, OPTIONS, new LocalWorkerGroup(List.of(MemoryBudget.embedded(10_000)), 1));
        assertThat(verdicts(results)).containsExactly(Verdict.UNKNOWN, Verdict.UNKNOWN);
        assertThat(results)
                .allMatch(result -> StopException.isForMemory(result.answer().reason()));
    }

    @ParameterizedTest
    @MethodSource("engines")
    void membersGiveTheVerdictsOfOneProcess(EngineProvider engine) {
        EngineRunner runner = runner(6);
        try (InMemoryCluster cluster = runner.members(2, EngineRunner.PLENTY, OPTIONS)) {
            assertThat(verdicts(
                            runner.run(takingTurns(runner, engine, cluster.workers(), ProgressListener.NONE), null)))
                    .containsExactly(Verdict.SATISFIED, Verdict.SATISFIED);
        }
    }

    /** Knows which searches have opened workers and not closed them. */
    private static final class OpenWorkers extends ForwardingWorkerGroup {
        final Set<SearchHandle> open = new HashSet<>();

        OpenWorkers() {
            super(localWorkers());
        }

        @Override
        protected void opened(SearchHandle workers) {
            open.add(workers);
        }

        @Override
        protected void closed(SearchHandle workers) {
            open.remove(workers);
        }
    }
}
