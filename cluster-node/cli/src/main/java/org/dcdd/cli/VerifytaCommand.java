package org.dcdd.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.UnaryOperator;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.cli.report.ProgressHistory;
import org.dcdd.cli.verifyta.UppaalOnlyFlags;
import org.dcdd.cli.verifyta.VerifytaFlags;
import org.dcdd.cli.verifyta.VerifytaOutput;
import org.dcdd.cli.verifyta.VerifytaRelease;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.InvalidRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The command {@code dcdd verifyta}, which verifies a model with the flags and the output of UPPAAL's verifyta. */
@CommandLine.Command(
        name = "verifyta",
        description = "Take the flags of UPPAAL's verifyta and print its lines, so that scripts keep working.",
        footer = {"  dcdd verifyta -t 1 model.xml queries.q", "  dcdd verifyta -q -s -u model.xml"},
        modelTransformer = UppaalOnlyFlags.class,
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
    private VerifytaFlags flags = new VerifytaFlags();

    @CommandLine.Option(
            names = {"-v", "--version"},
            description = "Print the version.")
    private boolean version;

    // PyUPPAAL recognises verifyta by the text in brackets.
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "-h [ --help ] shows this text.")
    boolean help;

    @Override
    public Integer call() {
        VerifytaRelease release = VerifytaRelease.of(System.getenv());
        if (version) {
            console().out().println(release.versionLine(Main.Version.text()));
            return ExitStatus.SATISFIED;
        }
        if (file == null) {
            throw new InvalidRequestException("a model file is needed");
        }
        Job job = new Job(
                LoadedJob.read(file),
                false,
                queryFile == null ? null : LoadedJob.read(queryFile),
                List.of(),
                List.of(),
                flags.options());
        Path model = file;
        try (RunSupervisor supervisor = new RunSupervisor(console(), Optional.empty())) {
            LoadedJob loaded = supervisor.runWithinLimits(() -> flags.narrow(ModelCommand.loadWithQueries(model, job)));
            VerifytaOutput output = new VerifytaOutput(
                    flags, release, console().out(), console().err(), supervisor);
            return supervisor.exitStatus(run(loaded, output, supervisor));
        }
    }

    private int run(LoadedJob job, VerifytaOutput output, RunSupervisor supervisor) {
        // As in verifyta, an error in one query prevents all from running.
        List<Diagnostic> faults =
                job.queries().stream().flatMap(query -> query.faults().stream()).toList();
        if (!faults.isEmpty()) {
            throw new InputException(faults);
        }
        Set<String> warnings = new CopyOnWriteArraySet<>();
        job.model().warnings().forEach(warning -> warnings.add(warning.toString()));
        if (job.queries().isEmpty()) {
            warnings.add("there is no query, so the model was only checked");
        }
        ProgressHistory history = new ProgressHistory();
        Cancellation cancellation = Cancellation.withoutAdvice();
        JobExecution execution = supervisor.runWithinLimits(
                () -> JobExecution.embedded(job, cancellation, warnings::add, JobRunner.sampler(history)));
        supervisor.print(output::banner);
        Console console = flags.isSilent() ? console().withoutProgressLine() : console();
        ProgressLine progressLine = new ProgressLine(console, history, StatisticsUnits.ZONES);
        OrderedResultPrinter printer =
                new OrderedResultPrinter((results, first) -> output.results(job, first, results), progressLine);
        List<QueryResult> results = supervisor.await(
                new EmbeddedRun(execution, cancellation, null), progressLine, printer, UnaryOperator.identity());
        results.stream()
                .filter(result -> result.verdict().isExact() && !result.reason().isEmpty())
                .forEach(result -> warnings.add(result.query() + ": " + result.reason()));
        supervisor.print(() -> output.warnings(warnings));
        return ExitStatus.of(results) == ExitStatus.NO_VERDICT ? ExitStatus.NO_VERDICT : ExitStatus.SATISFIED;
    }
}
