package org.dcdd.cli;

import java.util.List;
import org.dcdd.api.Job;
import org.dcdd.cli.report.Formats;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.source.CharacterNames;
import picocli.CommandLine;

/** The command {@code dcdd check}, which loads a model, reports its errors and warnings, and prints its size. */
@CommandLine.Command(
        name = "check",
        footer = {"  dcdd check model.xml"},
        description = "Load a model and check its types. Faults in its stored queries are warnings.")
final class CheckCommand extends ModelCommand {
    @Override
    public Integer call() {
        LoadedJob job = loadWithQueries(file, Job.verify(LoadedJob.read(file)));
        Network network = job.model().network();
        List<Query> queries = job.queries();
        JobRunner.prepare(job, console());
        queries.forEach(query -> query.faults().forEach(console()::warn));
        String counts = String.join(
                ", ",
                Formats.count(network.processes().size(), "process", "processes"),
                Formats.count(network.clocks().size() - 1L, "clock", "clocks"),
                Formats.count(network.cells().size(), "integer", "integers"),
                Formats.count(queries.size(), "stored query", "stored queries"));
        console().out().println(CharacterNames.printable(file + ": " + counts));
        return ExitStatus.SATISFIED;
    }
}
