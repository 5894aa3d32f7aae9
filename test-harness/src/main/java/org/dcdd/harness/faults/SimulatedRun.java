package org.dcdd.harness.faults;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.TimedTrace;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.job.Cancellation;
import org.dcdd.job.CheckpointManifest;
import org.dcdd.job.Engines;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.RemoteWorkerGroup;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job with the simulated faults of one seed. With checkpoints, the job is stopped or lost several times, and
 * resumes each time on other members and in another search order. Its answers are compared with those of a
 * single-threaded run without faults.
 */
public final class SimulatedRun {
    private static final int MAX_MEMBERS = 4;
    private static final int DISTURBED_RUNS = 6;
    private static final long NEVER = Long.MAX_VALUE;

    /**
     * The result of one run.
     *
     * @param restoredSearches how often a search resumed from a checkpoint
     * @param details the actual and the expected answers
     */
    public record Summary(Outcome outcome, int restoredSearches, long collections, long levelMoves, String details) {}

    private final Random random;
    private final Job job;
    private final CollectionInjector injector;
    private int restoredSearches;
    private int runs;

    private SimulatedRun(long seed, Workloads workloads) {
        // Neighbouring seeds would give Random nearly the same first numbers.
        random = new Random(new SplittableRandom(seed).nextLong());
        job = workloads.draw(random);
        injector = new CollectionInjector(random);
    }

    public static Summary run(long seed, Workloads workloads) {
        return new SimulatedRun(seed, workloads).run();
    }

    private Summary run() {
        List<QueryResult> expected = Workloads.resultsWithoutFaults(job.with("threads", "1"));
        try {
            List<QueryResult> results =
                    random.nextInt(3) == 0 ? attempt(null, random.nextBoolean()) : runUntilFinished();
            return summary(
                    judge(results, expected),
                    results.stream().map(this::comparablePart).toList() + ", expected "
                            + expected.stream().map(this::comparablePart).toList());
        } catch (SimulatedTransport.Hang hang) {
            return summary(Outcome.HANG, "");
        }
    }

    private Summary summary(Outcome outcome, String details) {
        return new Summary(outcome, restoredSearches, injector.collections, injector.moves, details);
    }

    private List<QueryResult> runUntilFinished() {
        List<byte[]> checkpoint = List.of();
        while (true) {
            InMemoryCheckpoints keeper = new InMemoryCheckpoints(checkpoint);
            boolean disturbed = runs < DISTURBED_RUNS;
            List<QueryResult> results = attempt(keeper, disturbed);
            checkpoint = keeper.committed();
            Optional<CheckpointManifest> manifest =
                    checkpoint.stream().findFirst().map(CheckpointManifest::decode);
            if (!disturbed || manifest.filter(CheckpointManifest::finished).isPresent()) {
                return results;
            }
            restoredSearches += manifest.map(saved -> saved.bookmark().search()).isPresent() ? 1 : 0;
        }
    }

    /** Runs the job once on a lossy network. A disturbed run is also stopped, loses a member, or has a route cut. */
    private List<QueryResult> attempt(@Nullable InMemoryCheckpoints keeper, boolean disturbed) {
        runs++;
        LoadedJob loaded = LoadedJob.load(withRandomOptions()
                .with("threads", Workloads.pick(random, "1", "3"))
                .with("checkpoint-every", "1000d"));
        long stopAfter =
                disturbed && keeper != null ? random.nextInt(1 << random.nextInt(6)) + recordCount(keeper) : NEVER;
        if (keeper != null && random.nextInt(4) == 0) {
            return execute(loaded, JobExecution.localWorkers(loaded.options()), keeper, stopAfter);
        }
        int faultKind = disturbed ? random.nextInt(keeper == null ? 2 : 5) : -1;
        long moment = random.nextInt(1 << (4 + random.nextInt(8)));
        int members = 1 + random.nextInt(MAX_MEMBERS);
        Topology topology = new Topology(
                IntStream.range(0, members)
                        .mapToObj(member -> new Topology.MemberSlot("m" + member, (1L + random.nextInt(3)) << 30, 1))
                        .toList(),
                Engines.REGISTRY.groupSize(
                        loaded.options(),
                        members,
                        Workloads.pick(random, Topology.AUTOMATIC, 1 + random.nextInt(members), members)));
        LossyNetwork.FaultRates faultRates =
                new LossyNetwork.FaultRates(rate(), rate(), rate(), faultKind == 0 ? moment : NEVER);
        try (SimulatedTransport transport =
                new SimulatedTransport(random, faultRates, members + 1, faultKind == 1 ? moment : NEVER)) {
            InMemoryCluster.createMembers(
                            topology, loaded.input(), transport::mailbox, transport::host, injector::withRandomBudgets)
                    .forEach(transport::start);
            WorkerGroup workers = new RemoteWorkerGroup(topology, transport.mailbox(Topology.DRIVER));
            return execute(loaded, injector.around(workers), keeper, stopAfter);
        }
    }

    /** Returns the job with random values for the options that may change when it resumes. */
    private Job withRandomOptions() {
        String format = Workloads.pick(random, "packed", "sparse", "plain");
        return switch (Engines.REGISTRY.engineOf(new JobOptions(job.options())).name) {
            case "zones" ->
                job.with("node-format", format)
                        .with("search", Workloads.pick(random, "auto", "auto", "bfs", "bfs", "dfs"));
            case "backward" -> job.with("exchange", Workloads.pick(random, "push", "poll"));
            default -> job.with("node-format", format);
        };
    }

    /** Each restored chunk reports progress too. This offset makes most stops come after the last chunk. */
    private int recordCount(InMemoryCheckpoints keeper) {
        return random.nextInt(8) == 0 ? 0 : keeper.committed().size();
    }

    private double rate() {
        return Workloads.pick(random, 0.0, 0.01, 0.05, 0.2);
    }

    private static List<QueryResult> execute(
            LoadedJob job, WorkerGroup workers, @Nullable InMemoryCheckpoints keeper, long stopAfter) {
        Cancellation cancellation = Cancellation.forRun(job.options(), keeper != null);
        long[] reports = {0};
        return new JobExecution(job, workers, cancellation, warning -> {}, now -> {
                    if (reports[0]++ >= stopAfter) {
                        cancellation.request("the schedule has stopped the job");
                    }
                })
                .run(keeper);
    }

    private Outcome judge(List<QueryResult> results, List<QueryResult> expected) {
        Outcome outcome = runs > 1 ? Outcome.RIGHT_AFTER_RESUMING : Outcome.RIGHT;
        for (int query = 0; query < expected.size(); query++) {
            if (!comparablePart(results.get(query)).equals(comparablePart(expected.get(query)))) {
                QueryResult result = results.get(query);
                boolean lacksOnlyItsTrace = runs == 1
                        && result.verdict() == expected.get(query).verdict()
                        && result.reason().startsWith(Answer.NO_TRACE_YET);
                if (result.verdict() != QueryResult.Verdict.UNKNOWN && !lacksOnlyItsTrace) {
                    return Outcome.WRONG;
                }
                outcome = Outcome.UNKNOWN;
            }
        }
        return outcome;
    }

    /** Returns the parts of a result that must depend on neither the members nor the search order. */
    private List<@Nullable Object> comparablePart(QueryResult result) {
        TimedTrace trace = result.trace();
        boolean shortest = "shortest".equals(job.options().get("trace"))
                && !result.query().contains("-->")
                && !result.query().startsWith("A<>")
                && !job.model().name().equals(Workloads.INEXACT);
        return Arrays.asList(
                result.verdict(),
                result.bounds(),
                result.leastDuration(),
                trace != null,
                shortest && trace != null
                        ? trace.steps().stream()
                                .filter(step -> !step.edges().isEmpty())
                                .count()
                        : 0,
                job.explores() ? result.stats().discreteStates() : 0);
    }
}
