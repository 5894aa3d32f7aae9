package org.dcdd.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.api.Source;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryFile;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;

/** A job whose model and queries have been parsed. Loading is deterministic, so all members get the same result. */
public record LoadedJob(Job job, JobOptions options, Model model, List<Query> queries) {
    /**
     * @throws InputException if the model, a formula or a label has an error
     * @throws InvalidRequestException if an option is invalid
     */
    public static LoadedJob load(Job job) {
        JobOptions options = Engines.REGISTRY.validate(job.options());
        if (job.explores()
                && options.get(CommonOptions.CROSS_CHECK)
                && options.find(CommonOptions.SYMMETRY).orElse(false)) {
            throw new InvalidRequestException(
                    "--cross-check compares counts of states, which --symmetry on would change");
        }
        Model model = ModelReader.read(decode(job.model()));
        return new LoadedJob(job, options, model, queriesOf(job, model));
    }

    /** @throws InputException if the file cannot be read */
    public static Source read(Path file) {
        return new Source(file.toString(), SourceText.bytesOf(file));
    }

    /** Returns this job with the queries of a file, without parsing the model again. */
    public LoadedJob withQueryFile(Source file) {
        Job changed = job.withQueryFile(file);
        return new LoadedJob(changed, options, model, queriesOf(changed, model));
    }

    private static SourceText decode(Source source) {
        return SourceText.decode(source.name(), source.bytes());
    }

    private static List<Query> queriesOf(Job job, Model model) {
        if (job.explores()) {
            return List.of(JobInput.EXPLORATION);
        }
        QuerySources sources = new QuerySources(new QueryReader(model));
        Source file = job.queryFile();
        List<Query> queries = new ArrayList<>(file == null ? List.of() : sources.stored(QueryFile.split(decode(file))));
        queries.addAll(sources.typed(job.formulas(), job.labels()));
        return queries.isEmpty() && file == null ? sources.stored(model.storedQueries()) : List.copyOf(queries);
    }

    /** @throws InputException if the job has no query */
    public LoadedJob requireQueries() {
        if (queries.isEmpty()) {
            Source source = Objects.requireNonNullElse(job.queryFile(), job.model());
            throw new SourceText(source.name(), "")
                    .at(0)
                    .fault("there is no query; give one with -q, or labels with -l");
        }
        return this;
    }

    /** Fills in the options that the job does not give. The defaults are not validated against its engine. */
    public LoadedJob withDefaults(JobOptions defaults) {
        return new LoadedJob(job, options.withDefaults(defaults), model, queries);
    }

    public EngineProvider engine() {
        return Engines.REGISTRY.engineOf(options);
    }

    public JobInput input() {
        return new JobInput(model.network(), queries, options);
    }

    /** Returns the results that a checkpoint holds, if there is one. All other queries are unknown. */
    public List<QueryResult> resultsWithoutRun(Optional<CheckpointManifest> checkpoint, String reason) {
        return IntStream.range(0, queries.size())
                .mapToObj(query -> checkpoint
                        .flatMap(manifest -> manifest.resultOf(query))
                        .orElseGet(() -> unknownResult(query, checkpoint, reason)))
                .toList();
    }

    private QueryResult unknownResult(int query, Optional<CheckpointManifest> checkpoint, String reason) {
        SearchStatistics counts = checkpoint
                .map(manifest -> manifest.bookmark().search())
                .filter(search -> search.queries().contains(query))
                .map(search -> search.mark().asStatistics())
                .orElse(SearchStatistics.NONE);
        Answer unknown = Answer.of(Verdict.UNKNOWN, reason);
        Result.Origin origin = new Result.Origin(counts.exploredStates(), null, List.of());
        return ResultMapper.of(new Result(queries.get(query), unknown, counts).withOrigin(origin), this);
    }
}
