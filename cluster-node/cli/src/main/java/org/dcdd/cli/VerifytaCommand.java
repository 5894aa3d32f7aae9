package org.dcdd.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.cli.report.Timeline;
import org.dcdd.cli.verifyta.Flags;
import org.dcdd.cli.verifyta.ForeignFlags;
import org.dcdd.cli.verifyta.Release;
import org.dcdd.cli.verifyta.Transcript;
import org.dcdd.job.Brake;
import org.dcdd.job.Choices;
import org.dcdd.job.Execution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Refusal;
import org.dcdd.model.Query;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "verifyta",
        description = "Take the flags of UPPAAL's verifyta and print its lines, so that scripts keep working.",
        footer = {"  dcdd verifyta -t 1 model.xml queries.q", "  dcdd verifyta -q -s -u model.xml"},
        modelTransformer = ForeignFlags.class,
        sortOptions = false)
final class VerifytaCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", arity = "0..1", paramLabel = "MODEL", description = "A model file.")
    private @Nullable Path file;

    @CommandLine.Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERY",
            description = "A .q file. Default: the model's own queries, or the .q file beside it.")
    private @Nullable Path queryFile;

    @CommandLine.Mixin
    private Flags flags = new Flags();

    @CommandLine.Option(
            names = {"-v", "--version"},
            description = "Print the version.")
    private boolean version;

    // PyUPPAAL knows verifyta by the text in brackets.
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "-h [ --help ] shows this text.")
    boolean help;

    @Override
    public Integer call() {
        Release release = Release.of(System.getenv());
        if (version) {
            console().out().println(release.versionLine(Main.Version.text()));
            return ExitStatus.SATISFIED;
        }
        if (file == null) {
            throw new Refusal("a model file is needed");
        }
        Job job = new Job(
                LoadedJob.read(file),
                false,
                queryFile == null ? null : LoadedJob.read(queryFile),
                List.of(),
                List.of(),
                flags.options());
        Path model = file;
        try (Overseer overseer = new Overseer(console(), Optional.empty())) {
            LoadedJob loaded = overseer.finish(() -> flags.narrow(ModelCommand.loadWithQueries(model, job)));
            Transcript transcript =
                    new Transcript(flags, release, console().out(), console().err(), overseer);
            return overseer.conclude(run(loaded, transcript, overseer));
        }
    }

    private int run(LoadedJob job, Transcript transcript, Overseer overseer) {
        // As in verifyta, one faulty query stops them all.
        List<Diagnostic> faults = job.queries().stream()
                .flatMap(query ->
                        query.property() instanceof Query.Faulty faulty ? faulty.faults().stream() : Stream.empty())
                .toList();
        if (!faults.isEmpty()) {
            throw new InputException(faults);
        }
        Set<String> warnings = new CopyOnWriteArraySet<>();
        job.model().warnings().forEach(warning -> warnings.add(warning.toString()));
        if (job.queries().isEmpty()) {
            warnings.add("there is no query, so the model was only checked");
        }
        Timeline timeline = new Timeline();
        Brake brake = Brake.withoutAdvice();
        Execution execution =
                overseer.finish(() -> Execution.embedded(job, brake, warnings::add, JobRunner.sampler(timeline)));
        overseer.print(transcript::banner);
        Console console = flags.isSilent() ? console().withoutLiveLine() : console();
        LiveLine liveLine = new LiveLine(console, timeline, Choices.Engine.ZONES);
        ResultFeed feed = new ResultFeed((first, results) -> transcript.results(job, first, results), liveLine);
        List<QueryResult> results =
                overseer.await(new EmbeddedRun(execution, brake, null), liveLine, feed, UnaryOperator.identity());
        results.stream()
                .filter(result -> result.verdict().isExact() && !result.reason().isEmpty())
                .forEach(result -> warnings.add(result.query() + ": " + result.reason()));
        overseer.print(() -> transcript.warnings(warnings));
        return ExitStatus.of(results) == ExitStatus.NO_VERDICT ? ExitStatus.NO_VERDICT : ExitStatus.SATISFIED;
    }
}
