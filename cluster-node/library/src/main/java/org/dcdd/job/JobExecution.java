package org.dcdd.job;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.api.QueryResult;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.schedule.CrossCheck;
import org.dcdd.runtime.schedule.QueryScheduler;
import org.dcdd.runtime.schedule.SchedulingPolicy;
import org.dcdd.runtime.worker.LocalWorkerGroup;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/** Runs a loaded job once within its limits, either in this process or as the driver of a cluster's members. */
public final class JobExecution {
    private static final Duration HEAP_WATCH_INTERVAL = Duration.ofMillis(50);

    private final LoadedJob job;
    private final Cancellation cancellation;
    private final QueryScheduler scheduler;
    private final @Nullable CrossCheck crossCheck;
    private final List<QueryResult> early = new CopyOnWriteArrayList<>();
    private volatile Optional<CheckpointManifest> resumedFrom = Optional.empty();

    /**
     * @param warnings is told at once about ineffective options and inexactness, and later about the searches' findings
     * @throws org.dcdd.model.source.InputException if the model has a clock constant that zones cannot hold
     */
    public JobExecution(
            LoadedJob job,
            WorkerGroup workers,
            Cancellation cancellation,
            Consumer<String> warnings,
            ProgressListener listener) {
        this.job = job;
        this.cancellation = cancellation;
        ProgressListener progress = now -> {
            listener.report(now);
            cancellation.throwIfRequested();
        };
        EngineProvider engine = job.engine();
        JobOptions options = job.options();
        AnalysedModel model = AnalysedModel.of(job.input(), Assumptions.FIRST);
        boolean crossChecks = options.get(CommonOptions.CROSS_CHECK);
        if (options.find(CommonOptions.THREADS).orElse(1) > 1
                && !engine.capabilities.contains(Capability.THREADS)
                && !crossChecks) {
            warnings.accept("--threads changes nothing: --engine " + engine.name + " has one thread on each member");
        }
        engine.warnings(model, options).forEach(warnings);
        List<EngineProvider> all = Engines.REGISTRY.engines();
        // A cluster's default options do not choose an engine, so only the job's own count here.
        List<EngineProvider> helpers =
                Engines.REGISTRY.helpersOf(new JobOptions(job.job().options()));
        scheduler = new QueryScheduler(engine, model, options, workers, warnings, progress)
                .withPolicy(SchedulingPolicy.FAIR)
                .helpedBy(helpers)
                .recommending(helpers.isEmpty() && engine.equals(all.get(0)) ? all : List.of());
        crossCheck = crossChecks ? new CrossCheck(scheduler, checkers(model, workers, progress)) : null;
    }

    /** Returns the cross-check's engines. They use no symmetry, so as not to rely on the same proof as the first. */
    private List<QueryScheduler> checkers(AnalysedModel model, WorkerGroup workers, ProgressListener progress) {
        JobOptions options = job.options().with(CommonOptions.TRACE, "none").with(CommonOptions.SYMMETRY, "off");
        // A single diagram needs all members in one group, which the job's own engine may not have chosen.
        WorkerGroup driverAlone = new LocalWorkerGroup(workers.budgets().subList(0, 1), 1);
        return Engines.REGISTRY.engines().stream()
                .filter(other -> !other.equals(job.engine()))
                .map(other -> new QueryScheduler(
                                other,
                                model,
                                options,
                                other.capabilities.contains(Capability.ONE_DIAGRAM) ? driverAlone : workers,
                                warning -> {},
                                progress)
                        .withPolicy(SchedulingPolicy.FAIR))
                .toList();
    }

    /** Returns workers in this process, with the memory and the threads that the options ask for. */
    public static WorkerGroup localWorkers(JobOptions options) {
        int cores = Math.min(Runtime.getRuntime().availableProcessors(), CommonOptions.MAX_THREADS);
        long memory = options.find(CommonOptions.MAX_MEMORY).orElse(HeapUsage.defaultBudget());
        return new LocalWorkerGroup(
                List.of(MemoryBudget.embedded(memory)),
                options.find(CommonOptions.THREADS).orElse(cores));
    }

    /** Prepares a run on this process's threads. */
    public static JobExecution embedded(
            LoadedJob job, Cancellation cancellation, Consumer<String> warnings, ProgressListener progress) {

        ProgressListener heapWatch = new ProgressThrottle(HEAP_WATCH_INTERVAL, figures -> requireHeap());
        return new JobExecution(job, localWorkers(job.options()), cancellation, warnings, now -> {
            progress.report(now);
            heapWatch.report(now);
        });
    }

    /** Stops a search while there is still room to save it, in case the budget is more than the heap can hold. */
    private static void requireHeap() {
        if (HeapUsage.isNearlyExhausted()) {
            throw StopException.search(StopException.heapIsFull());
        }
    }

    public List<QueryResult> run(@Nullable CheckpointKeeper keeper) {
        return run(keeper, (results, first) -> {});
    }

    /**
     * Runs the job, and returns one result for each query, in their order.
     *
     * @param listener gets each addition to the {@link #earlyResults}, and the index at which it begins
     * @throws InvalidRequestException if the job cannot resume from the keeper's checkpoint
     */
    public List<QueryResult> run(@Nullable CheckpointKeeper keeper, ObjIntConsumer<List<QueryResult>> listener) {
        if (keeper != null) {
            CrossCheck.requireOffForCheckpoints(job.options());
        }
        cancellation.start(job.options().find(CommonOptions.TIMEOUT));
        try {
            RecordCheckpointStore checkpoints =
                    keeper == null ? null : new RecordCheckpointStore(job, keeper, cancellation);
            resumedFrom = checkpoints == null ? Optional.empty() : checkpoints.resumedFrom;
            List<Integer> queries =
                    IntStream.range(0, job.queries().size()).boxed().toList();
            Consumer<Map<Integer, Result>> announcer = results -> announce(results, listener);
            return withCheckpointResults(
                    crossCheck == null
                            ? scheduler.run(queries, checkpoints, announcer)
                            : crossCheck.run(queries, announcer),
                    "the search ended without an answer");
        } catch (MalformedDataException malformed) {
            throw new InvalidRequestException(malformed.checkpointMessage());
        }
    }

    private void announce(Map<Integer, Result> results, ObjIntConsumer<List<QueryResult>> listener) {
        int first = early.size();
        List<QueryResult> next = IntStream.range(first, job.queries().size())
                .mapToObj(
                        query -> resultOf(query, results).or(() -> resumedFrom.flatMap(saved -> saved.resultOf(query))))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        if (early.addAll(next)) {
            listener.accept(next, first);
        }
    }

    /** Returns the results of the leading queries that were known when the latest time slice began. Thread-safe. */
    public List<QueryResult> earlyResults() {
        return List.copyOf(early);
    }

    private Optional<QueryResult> resultOf(int query, Map<Integer, Result> results) {
        return Optional.ofNullable(results.get(query)).map(result -> ResultMapper.of(result, job));
    }

    /** Returns the results while another thread still runs the job. Open queries are unknown, for the given reason. */
    public List<QueryResult> resultsSoFar(String whyNoMore) {
        return withCheckpointResults(
                crossCheck == null ? scheduler.resultsSoFar(whyNoMore) : crossCheck.resultsSoFar(whyNoMore), whyNoMore);
    }

    private List<QueryResult> withCheckpointResults(Map<Integer, Result> results, String otherwise) {
        List<QueryResult> known = job.resultsWithoutRun(resumedFrom, otherwise);
        return IntStream.range(0, known.size())
                .mapToObj(query -> resultOf(query, results).orElse(known.get(query)))
                .toList();
    }
}
