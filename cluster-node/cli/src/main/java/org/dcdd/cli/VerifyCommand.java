package org.dcdd.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dcdd.checker.Result;
import org.dcdd.checker.Verifier;
import org.dcdd.model.Query;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "verify",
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
    public Integer call() {
        flags.validate(commandLine());
        Model model = read();
        List<Query> queries = queries(new QuerySources(file, model));
        List<Result> results =
                flags.run(options -> warnedAbout(model, new Verifier(model.network(), queries, options)), console());
        if (flags.json) {
            new JsonReport(console().out(), flags.labels()).verification(file, results);
        } else {
            new TextReport(console().out()).verification(results);
        }
        return ExitStatus.of(results);
    }

    private List<Query> queries(QuerySources sources) {
        List<Query> queries = new ArrayList<>(queryFile == null ? List.of() : sources.inFile(queryFile));
        queries.addAll(sources.typed(formulas, labelLists));
        if (queries.isEmpty() && queryFile == null) {
            queries.addAll(sources.stored());
        }
        if (queries.isEmpty()) {
            throw new SourceText(Objects.requireNonNullElse(queryFile, file).toString(), "")
                    .at(0)
                    .fault("there is no query; give one with -q, or labels with -l");
        }
        return queries;
    }
}
