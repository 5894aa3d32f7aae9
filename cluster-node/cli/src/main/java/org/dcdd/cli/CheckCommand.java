package org.dcdd.cli;

import java.util.List;
import org.dcdd.checker.Options;
import org.dcdd.checker.Verifier;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.resolve.Model;
import picocli.CommandLine;

@CommandLine.Command(
        name = "check",
        description = "Load a model and check its types. Faults in its stored queries are warnings.")
final class CheckCommand extends ModelCommand {
    @Override
    public Integer call() {
        Model model = read();
        Network network = model.network();
        List<Query> queries = new QuerySources(file, model).stored();
        warnedAbout(
                model,
                new Verifier(
                        network,
                        List.of(),
                        new Options(StoreFactory.lists(), SearchOrder.AUTO, Options.TraceKind.NONE, console()::warn)));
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
