package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult;
import org.dcdd.checker.limit.Pulse;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.cli.report.JsonReport;
import org.dcdd.cli.report.TextReport;
import org.dcdd.cli.report.Timeline;
import org.dcdd.job.Brake;
import org.dcdd.job.Execution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Refusal;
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
     * Runs the job, writes its results, and returns the exit status.
     *
     * @param start the checkpoint to go on from, if any
     * @throws Refusal if the cluster cannot be joined or does not take the job, or if checkpoints cannot be saved
     */
    static int runAndReport(LoadedJob job, SearchFlags flags, Checkpoints.@Nullable Saved start, Console console)
            throws IOException {
        flags.files.check(job.job());
        JobRunner runner = new JobRunner(job, console, flags.checkpoint != null || start != null);
        ResultFeed feed = new ResultFeed((first, results) -> runner.printText(results, flags), runner.liveLine);
        try (Checkpoints checkpoints = flags.checkpoint != null
                ? Checkpoints.open(flags.checkpoint, start, runner::show)
                : start != null ? Checkpoints.continuing(start, runner::show) : null) {
            feed.offer(runner.showWarnings().run(flags, checkpoints, feed));
        }
        List<QueryResult> results = feed.printed();
        runner.report(results, flags);
        return ExitStatus.of(results);
    }

    private List<QueryResult> run(SearchFlags flags, @Nullable Checkpoints checkpoints, ResultFeed feed) {
        if (checkpoints != null) {
            job.queries().stream()
                    .filter(query -> !job.canSaveSearchFor(query))
                    .forEach(query -> warn("a checkpoint cannot hold the search for " + query.text()
                            + ", only its verdict; that search starts again after a stop"));
        }
        Supplier<Contact> contact = () -> flags.cluster != null
                ? Contact.join(flags.cluster, flags.client.settings())
                : Contact.startMembers(requireNonNull(flags.members));
        List<QueryResult> results = Overseer.await(
                flags.cluster == null && flags.members == null
                        ? new EmbeddedRun(embedded, brake, checkpoints)
                        : new ClusterRun(job, contact, checkpoints, this::show, this::warn, timeline::add),
                console,
                liveLine,
                feed);
        return checkpoints == null
                ? results
                : checkpoints
                        .latest()
                        .map(saved -> withNextStep(results, saved))
                        .orElse(results);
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

    private void printText(List<QueryResult> results, SearchFlags flags) {
        if (!flags.json) {
            new TextReport(console.out(), console.screen().colours()).write(job.job(), results);
            console.out().flush();
        }
    }

    private void report(List<QueryResult> results, SearchFlags flags) throws IOException {
        if (flags.json) {
            new JsonReport(console.out()).write(job.job(), results);
            console.out().flush();
        }
        flags.files.write(job, results, List.copyOf(warnings), timeline, console);
    }
}
