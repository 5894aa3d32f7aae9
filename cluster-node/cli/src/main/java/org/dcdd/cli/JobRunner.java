package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.cli.report.JsonReport;
import org.dcdd.cli.report.ProgressHistory;
import org.dcdd.cli.report.TextReport;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.ProgressThrottle;
import org.dcdd.job.ResultMapper;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;
import org.jspecify.annotations.Nullable;

/** Runs a job where the flags say: in this process, on members in this process, or on a cluster. */
final class JobRunner {
    private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(2);

    private final LoadedJob job;
    private final Console console;
    private final Cancellation cancellation;
    private final JobExecution embedded;
    private final ProgressHistory history = new ProgressHistory();
    private final ProgressLine progressLine;

    /** Each warning is shown once, whether it arises here or comes back from a cluster. */
    private final Set<String> warnings = new CopyOnWriteArraySet<>();

    private boolean showsWarnings;

    private JobRunner(LoadedJob job, Console console, boolean keepsCheckpoints) {
        this.job = job;
        this.console = console;
        this.progressLine = new ProgressLine(console, history, job.engine().units);
        this.cancellation = Cancellation.forRun(job.options(), keepsCheckpoints);
        this.embedded = JobExecution.embedded(job, cancellation, this::warn, sampler(history));
    }

    static ProgressListener sampler(ProgressHistory history) {
        return new ProgressThrottle(SAMPLE_INTERVAL, history::add);
    }

    /**
     * Prepares the job without running it. The model's warnings are shown only after all checks have passed, so that an
     * error is always the first thing on standard error.
     *
     * @throws InputException if the model has a clock constant that zones cannot hold
     */
    static JobRunner prepare(LoadedJob job, Console console) {
        return new JobRunner(job, console, false).showWarnings();
    }

    private JobRunner showWarnings() {
        job.model().warnings().forEach(console::warn);
        warnings.forEach(console::warn);
        job.model().warnings().forEach(warning -> warnings.add(warning.toString()));
        showsWarnings = true;
        return this;
    }

    private void warn(String warning) {
        if (warnings.add(warning) && showsWarnings) {
            show(warning);
        }
    }

    private void show(String warning) {
        progressLine.interrupt(() -> console.warn(warning));
    }

    /**
     * Loads the job, runs it, writes its results, and returns the exit status.
     *
     * @param start the checkpoint to resume from, if any
     * @throws InvalidRequestException if the cluster cannot be joined or refuses the job, or if checkpoints cannot be
     *     saved
     */
    static int runAndReport(
            Job job,
            Function<Job, LoadedJob> loader,
            SearchFlags flags,
            Checkpoints.@Nullable Saved start,
            Console console)
            throws IOException {
        boolean keepsCheckpoints = flags.checkpoint != null || start != null;
        try (RunSupervisor supervisor =
                new RunSupervisor(console, new JobOptions(job.options()).find(CommonOptions.TIMEOUT))) {
            JobRunner runner;
            try {
                runner = supervisor.runWithinLimits(() -> {
                    LoadedJob loaded = loader.apply(job);
                    flags.files.check(loaded.job());
                    return new JobRunner(loaded, console, keepsCheckpoints);
                });
            } catch (RunSupervisor.AbandonedException stop) {
                String reason = "the model was not loaded: " + stop.getMessage();
                List<QueryResult> results = ResultMapper.withoutModel(job, reason);
                if (results.isEmpty()) {
                    console.error(reason);
                }
                supervisor.print(() -> printText(job, results, flags, supervisor));
                printJson(job, results, flags, supervisor);
                return ExitStatus.NO_VERDICT;
            }
            return supervisor.exitStatus(runner.runAndReport(flags, start, supervisor));
        }
    }

    private int runAndReport(SearchFlags flags, Checkpoints.@Nullable Saved start, RunSupervisor supervisor)
            throws IOException {
        List<QueryResult> results;
        try (Checkpoints checkpoints = flags.checkpoint != null
                ? Checkpoints.open(flags.checkpoint, start, this::show)
                : start != null ? Checkpoints.continuing(start, this::show) : null) {
            results = showWarnings().run(flags, checkpoints, supervisor);
        }
        printJson(job.job(), results, flags, supervisor);
        return flags.files.write(job, results, List.copyOf(warnings), history, supervisor)
                ? ExitStatus.of(results)
                : ExitStatus.NO_VERDICT;
    }

    private List<QueryResult> run(SearchFlags flags, @Nullable Checkpoints checkpoints, RunSupervisor supervisor) {
        if (checkpoints != null && !job.engine().capabilities.contains(Capability.SAVED_SEARCHES)) {
            job.queries()
                    .forEach(query -> warn("a checkpoint cannot hold the search for " + query.text()
                            + ", only its verdict; that search starts again after a stop"));
        }
        Supplier<ClusterConnection> connection = () -> flags.cluster != null
                ? ClusterConnection.join(flags.cluster, flags.client.settings())
                : ClusterConnection.startMembers(requireNonNull(flags.members));
        cancellation.start(supervisor.timeLeft());
        return supervisor.await(
                flags.cluster == null && flags.members == null
                        ? new EmbeddedRun(embedded, cancellation, checkpoints)
                        : new ClusterRun(job, connection, checkpoints, this::show, this::warn, history::add),
                progressLine,
                new OrderedResultPrinter(
                        (results, first) -> printText(job.job(), results, flags, supervisor), progressLine),
                results -> Optional.ofNullable(checkpoints)
                        .flatMap(Checkpoints::latest)
                        .map(saved -> withNextStep(results, saved))
                        .orElse(results));
    }

    private static List<QueryResult> withNextStep(List<QueryResult> results, Checkpoints.Saved saved) {
        return IntStream.range(0, results.size())
                .mapToObj(query -> {
                    QueryResult result = results.get(query);
                    return result.verdict() != QueryResult.Verdict.UNKNOWN
                                    || saved.manifest().resultOf(query).isPresent()
                            ? result
                            : result.withReason(result.reason() + "; " + Checkpoints.resumeCommand(saved.folder())
                                    + " goes on from the checkpoint");
                })
                .toList();
    }

    private static void printText(Job job, List<QueryResult> results, SearchFlags flags, RunSupervisor supervisor) {
        Console console = supervisor.console();
        if (!flags.json) {
            new TextReport(console.out(), console.terminal().colours(), supervisor).write(job, results);
            console.out().flush();
        }
    }

    private static void printJson(Job job, List<QueryResult> results, SearchFlags flags, RunSupervisor supervisor) {
        if (flags.json) {
            supervisor.print(() -> {
                try {
                    new JsonReport(supervisor.console().out(), supervisor).write(job, results);
                    supervisor.console().out().flush();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
