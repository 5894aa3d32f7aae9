package org.dcdd.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.dcdd.api.Job;
import org.dcdd.job.LoadedJob;
import picocli.CommandLine;

/** The command {@code dcdd explore}, which builds the whole state space and reports its size. */
@CommandLine.Command(
        name = "explore",
        footer = {
            "  dcdd explore model.xml",
            "  dcdd explore model.tck --max-memory 2g --json",
            "  dcdd explore small.xta --dot zones.dot"
        },
        description = "Build the whole state space and report its size.",
        sortOptions = false)
final class ExploreCommand extends ModelCommand {
    @CommandLine.Mixin
    private SearchFlags flags = new SearchFlags();

    @Override
    public Integer call() throws IOException {
        Map<String, String> options = flags.options();
        Job job = new Job(LoadedJob.read(file), true, null, List.of(), List.of(), options);
        return JobRunner.runAndReport(job, LoadedJob::load, flags, null, console());
    }
}
