package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult;
import org.dcdd.checker.Verifier;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.job.Brake;
import org.dcdd.job.Execution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Refusal;
import org.dcdd.model.source.InputException;
import org.jspecify.annotations.Nullable;

/** Runs a job where the flags say: in this process, on members in this process, or on a cluster. */
final class JobRunner {
    private final LoadedJob job;
    private final Console console;
    private final Brake brake;
    private final Execution embedded;

    /** Each warning is shown once, whether it arises here or comes back from a cluster. */
    private final Set<String> warnings = new LinkedHashSet<>();

    private boolean showsWarnings;

    private JobRunner(LoadedJob job, Console console, boolean keepsCheckpoints) {
        this.job = job;
        this.console = console;
        this.brake = new Brake(keepsCheckpoints);
        this.embedded = Execution.embedded(job, brake, this::warn);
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
            console.warn(warning);
        }
    }

    /**
     * Runs the job, writes its results, and returns the exit status.
     *
     * @param start the checkpoint to go on from, if any
     * @throws Refusal if the cluster cannot be joined or does not take the job, or if checkpoints cannot be saved
     */
    static int runAndReport(LoadedJob job, SearchFlags flags, Checkpoints.@Nullable Saved start, Console console)
            throws IOException {
        JobRunner runner = new JobRunner(job, console, flags.checkpoint != null || start != null);
        List<QueryResult> results;
        try (Checkpoints checkpoints = flags.checkpoint != null
                ? Checkpoints.open(flags.checkpoint, start, console::warn)
                : start != null ? Checkpoints.continuing(start, console::warn) : null) {
            results = runner.showWarnings().run(flags, checkpoints);
        }
        runner.report(results, flags.json);
        return ExitStatus.of(results);
    }

    private List<QueryResult> run(SearchFlags flags, @Nullable Checkpoints checkpoints) {
        if (checkpoints != null) {
            job.queries().stream()
                    .filter(query -> !Verifier.canBeSaved(query))
                    .forEach(query -> warn("a checkpoint cannot hold the search for " + query.text()
                            + ", only its verdict; that search comes last, and starts again after a stop"));
        }
        Supplier<Contact> contact = () -> flags.cluster != null
                ? Contact.join(flags.cluster, flags.client.settings())
                : Contact.startMembers(requireNonNull(flags.members));
        List<QueryResult> results = Overseer.await(
                flags.cluster == null && flags.members == null
                        ? new EmbeddedRun(embedded, brake, checkpoints)
                        : new ClusterRun(job, contact, checkpoints, console, this::warn),
                console);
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
                            : new QueryResult(
                                    result.query(),
                                    result.verdict(),
                                    result.reason() + "; " + Checkpoints.command(saved.folder())
                                            + " goes on from the checkpoint",
                                    result.bounds(),
                                    result.trace(),
                                    result.leastDuration(),
                                    result.stats());
                })
                .toList();
    }

    private void report(List<QueryResult> results, boolean json) throws IOException {
        String model = job.job().model().name();
        if (job.job().explores() && json) {
            new JsonReport(console.out()).exploration(model, results.get(0));
        } else if (job.job().explores()) {
            new TextReport(console.out()).exploration(results.get(0));
        } else if (json) {
            new JsonReport(console.out()).verification(model, results);
        } else {
            new TextReport(console.out()).verification(results);
        }
    }
}
