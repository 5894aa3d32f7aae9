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
import org.dcdd.checker.limit.Pulse;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.cli.report.JsonReport;
import org.dcdd.cli.report.TextReport;
import org.dcdd.cli.report.Timeline;
import org.dcdd.job.Brake;
import org.dcdd.job.Choices;
import org.dcdd.job.Execution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Refusal;
import org.dcdd.job.Results;
import org.dcdd.job.Ticker;
import org.dcdd.model.source.InputException;
import org.jspecify.annotations.Nullable;

/** Runs a job where the flags say: in this process, on members in this process, or on a cluster. */
final class JobRunner {
    private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(2);

    private final LoadedJob job;
    private final Console console;
    private final Brake brake;
    private final Execution embedded;
    private final Timeline timeline = new Timeline();
    private final LiveLine liveLine;

    /** Each warning is shown once, whether it arises here or comes back from a cluster. */
    private final Set<String> warnings = new CopyOnWriteArraySet<>();

    private boolean showsWarnings;

    private JobRunner(LoadedJob job, Console console, boolean keepsCheckpoints) {
        this.job = job;
        this.console = console;
        this.liveLine = new LiveLine(console, timeline, job.choices().engine());
        this.brake = Brake.forRun(job.choices(), keepsCheckpoints);
        this.embedded = Execution.embedded(job, brake, this::warn, sampler(timeline));
    }

    static Pulse sampler(Timeline timeline) {
        return new Ticker(SAMPLE_INTERVAL, timeline::add);
    }

    /**
     * Does all but run the job. It shows the model's warnings only once nothing can refuse the model any more, so that a
     * fault is always the first thing on standard error.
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
        liveLine.interrupt(() -> console.warn(warning));
    }

    /**
     * Loads the job, runs it, writes its results, and returns the exit status.
     *
     * @param start the checkpoint to go on from, if any
     * @throws Refusal if the cluster cannot be joined or does not take the job, or if checkpoints cannot be saved
     */
    static int runAndReport(
            Job job,
            Function<Job, LoadedJob> loader,
            SearchFlags flags,
            Checkpoints.@Nullable Saved start,
            Console console)
            throws IOException {
        boolean keepsCheckpoints = flags.checkpoint != null || start != null;
        try (Overseer overseer =
                new Overseer(console, Choices.of(job.options()).limits().time())) {
            JobRunner runner;
            try {
                runner = overseer.finish(() -> {
                    LoadedJob loaded = loader.apply(job);
                    flags.files.check(loaded.job());
                    return new JobRunner(loaded, console, keepsCheckpoints);
                });
            } catch (Overseer.Unfinished stop) {
                String reason = "the model was not loaded: " + stop.getMessage();
                List<QueryResult> results = Results.withoutModel(job, reason);
                if (results.isEmpty()) {
                    console.error(reason);
                }
                overseer.print(() -> printText(job, results, flags, overseer));
                printJson(job, results, flags, overseer);
                return ExitStatus.NO_VERDICT;
            }
            return overseer.conclude(runner.runAndReport(flags, start, overseer));
        }
    }

    private int runAndReport(SearchFlags flags, Checkpoints.@Nullable Saved start, Overseer overseer)
            throws IOException {
        List<QueryResult> results;
        try (Checkpoints checkpoints = flags.checkpoint != null
                ? Checkpoints.open(flags.checkpoint, start, this::show)
                : start != null ? Checkpoints.continuing(start, this::show) : null) {
            results = showWarnings().run(flags, checkpoints, overseer);
        }
        printJson(job.job(), results, flags, overseer);
        return flags.files.write(job, results, List.copyOf(warnings), timeline, overseer)
                ? ExitStatus.of(results)
                : ExitStatus.NO_VERDICT;
    }

    private List<QueryResult> run(SearchFlags flags, @Nullable Checkpoints checkpoints, Overseer overseer) {
        if (checkpoints != null) {
            job.queries().stream()
                    .filter(query -> !job.canSaveSearchFor(query))
                    .forEach(query -> warn("a checkpoint cannot hold the search for " + query.text()
                            + ", only its verdict; that search starts again after a stop"));
        }
        Supplier<Contact> contact = () -> flags.cluster != null
                ? Contact.join(flags.cluster, flags.client.settings())
                : Contact.startMembers(requireNonNull(flags.members));
        brake.start(overseer.timeLeft());
        return overseer.await(
                flags.cluster == null && flags.members == null
                        ? new EmbeddedRun(embedded, brake, checkpoints)
                        : new ClusterRun(job, contact, checkpoints, this::show, this::warn, timeline::add),
                liveLine,
                new ResultFeed((first, results) -> printText(job.job(), results, flags, overseer), liveLine),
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
                            : result.withReason(result.reason() + "; " + Checkpoints.command(saved.folder())
                                    + " goes on from the checkpoint");
                })
                .toList();
    }

    private static void printText(Job job, List<QueryResult> results, SearchFlags flags, Overseer overseer) {
        Console console = overseer.console();
        if (!flags.json) {
            new TextReport(console.out(), console.screen().colours(), overseer).write(job, results);
            console.out().flush();
        }
    }

    private static void printJson(Job job, List<QueryResult> results, SearchFlags flags, Overseer overseer) {
        if (flags.json) {
            overseer.print(() -> {
                try {
                    new JsonReport(overseer.console().out(), overseer).write(job, results);
                    overseer.console().out().flush();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
