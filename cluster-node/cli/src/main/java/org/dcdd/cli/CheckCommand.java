package org.dcdd.cli;

import java.util.List;
import org.dcdd.api.Job;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import picocli.CommandLine;

@CommandLine.Command(
        name = "check",
        description = "Load a model and check its types. Faults in its stored queries are warnings.")
final class CheckCommand extends ModelCommand {
    @Override
    public Integer call() {
        LoadedJob job = loadWithQueries(Job.verify(read(file)));
        Network network = job.model().network();
        List<Query> queries = job.queries();
        JobRunner.prepare(job, console());
        for (Query query : queries) {
            if (query.property() instanceof Query.Faulty faulty) {
                faulty.faults().forEach(console()::warn);
            }
        }
        console()
                .out()
                .println(Console.printable(file + ": "
                        + String.join(
                                ", ",
                                TextReport.count(network.processes().size(), "process", "processes"),
                                TextReport.count(network.clocks().size() - 1L, "clock", "clocks"),
                                TextReport.count(network.cells().size(), "integer", "integers"),
                                TextReport.count(queries.size(), "stored query", "stored queries"))));
        return ExitStatus.SATISFIED;
    }
}
