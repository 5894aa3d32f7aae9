package org.dcdd.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dcdd.api.Job;
import org.dcdd.job.LoadedJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The command {@code dcdd verify}, which answers queries about a model. */
@CommandLine.Command(
        name = "verify",
        footer = {
            "  dcdd verify model.xml",
            "  dcdd verify model.xta -q 'A[] not deadlock' --trace shortest",
            "  dcdd verify model.xml queries.q --trace some --report model.html",
            "  dcdd verify model.tck -l cs1,cs2 --timeout 10m --checkpoint saved"
        },
        description = "Answer queries about a model. With none given, those stored in it or in the .q file beside it.",
        sortOptions = false)
final class VerifyCommand extends ModelCommand {
    @CommandLine.Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERY_FILE",
            description = "A .q file, with one query to a line.")
    private @Nullable Path queryFile;

    @CommandLine.Option(
            names = "-q",
            paramLabel = "FORMULA",
            description = "A query, such as 'A[] not deadlock'. Repeatable.")
    private List<String> formulas = new ArrayList<>();

    @CommandLine.Option(
            names = "-l",
            paramLabel = "a,b",
            description = "Ask whether a state with all these TChecker labels is reachable.")
    private List<String> labelLists = new ArrayList<>();

    @CommandLine.Mixin
    private SearchFlags flags = new SearchFlags();

    @Override
    public Integer call() throws IOException {
        Map<String, String> options = flags.options();
        Job job = new Job(
                LoadedJob.read(file),
                false,
                queryFile == null ? null : LoadedJob.read(queryFile),
                formulas,
                labelLists,
                options);
        return JobRunner.runAndReport(
                job, given -> loadWithQueries(file, given).requireQueries(), flags, null, console());
    }
}
