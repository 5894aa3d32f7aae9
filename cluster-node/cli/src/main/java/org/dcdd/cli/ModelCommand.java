package org.dcdd.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.job.LoadedJob;
import picocli.CommandLine;

/** A command that starts by reading a model. */
abstract class ModelCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "MODEL", description = "A .xml, .xta, .ta or .tck file.")
    Path file = Path.of("");

    /** Loads a job. If it has no queries, they come from the {@code .q} file beside the model, if there is one. */
    static LoadedJob loadWithQueries(Path file, Job job) {
        LoadedJob loaded = LoadedJob.load(job);
        if (!loaded.queries().isEmpty() || job.queryFile() != null) {
            return loaded;
        }
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Stream.of(".q", ".Q")
                .map(extension -> file.resolveSibling(stem + extension))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(beside -> loaded.withQueryFile(LoadedJob.read(beside)))
                .orElse(loaded);
    }
}
