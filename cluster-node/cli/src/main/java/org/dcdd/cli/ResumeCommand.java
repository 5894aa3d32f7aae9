package org.dcdd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.Source;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.SourceText;
import org.dcdd.runtime.option.InvalidRequestException;
import picocli.CommandLine;

/** The command {@code dcdd resume}, which continues a job from its checkpoint. */
@CommandLine.Command(
        name = "resume",
        footer = {"  dcdd resume saved", "  dcdd resume saved --cluster 127.0.0.1:2551"},
        description = "Go on from a checkpoint, here or on any members. No limit and no cluster is inherited.",
        sortOptions = false)
final class ResumeCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "A folder that --checkpoint has named.")
    private Path folder = Path.of("");

    @CommandLine.Mixin
    private SearchFlags flags = new SearchFlags();

    @Override
    public Integer call() throws IOException {
        Checkpoints.Saved saved = Checkpoints.examine(folder);
        Job first = saved.manifest().job();
        Job job = new Job(
                first.model(),
                first.explores(),
                first.queryFile(),
                first.formulas(),
                first.labels(),
                flags.optionsOver(first.options()));
        return JobRunner.runAndReport(job, given -> load(given, saved), flags, saved, console());
    }

    private LoadedJob load(Job given, Checkpoints.Saved saved) {
        LoadedJob job = LoadedJob.load(given);
        try {
            saved.manifest().requireFitFor(job.requireQueries());
        } catch (MalformedDataException malformed) {
            throw new InvalidRequestException(folder + ": " + malformed.checkpointMessage());
        }
        Stream.concat(Stream.of(given.model()), Stream.ofNullable(given.queryFile()))
                .filter(ResumeCommand::hasChanged)
                .forEach(source -> console()
                        .warn(source.name()
                                + " has changed since the first run; the results are those of the checkpoint's copy"));
        return job;
    }

    private static boolean hasChanged(Source source) {
        try {
            Path file = Path.of(source.name());
            return Files.isRegularFile(file) && !Arrays.equals(SourceText.bytesOf(file), source.bytes());
        } catch (InvalidPathException | InputException notHere) {
            return false;
        }
    }
}
