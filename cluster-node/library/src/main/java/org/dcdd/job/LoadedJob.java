package org.dcdd.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.engine.zones.ZoneOptions;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryFile;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Verdict;

/** A job whose model and queries have been read. Every member that loads a job gets the same. */
public record LoadedJob(Job job, JobOptions choices, Model model, List<Query> queries) {
    /**
     * @throws InputException if the model, a formula or a label is faulty
     * @throws InvalidRequestException if an option is
     */
    public static LoadedJob load(Job job) {
        JobOptions choices = JobOptions.of(job.options());
        if (job.explores() && choices.crossChecks() && choices.symmetry().orElse(false)) {
            throw new InvalidRequestException(
                    "--cross-check compares counts of states, which --symmetry on would change");
        }
        Model model = ModelReader.read(decode(job.model()));
        return new LoadedJob(job, choices, model, queriesOf(job, model));
    }

    /** @throws InputException if the file cannot be read */
    public static Source read(Path file) {
        return new Source(file.toString(), SourceText.bytesOf(file));
    }

    /** The same model, without reading it again. */
    public LoadedJob withQueryFile(Source file) {
        Job changed = job.withQueryFile(file);
        return new LoadedJob(changed, choices, model, queriesOf(changed, model));
    }

    private static SourceText decode(Source source) {
        return SourceText.decode(source.name(), source.bytes());
    }

    private static List<Query> queriesOf(Job job, Model model) {
        if (job.explores()) {
            return List.of(Engine.EXPLORATION);
        }
        QuerySources sources = new QuerySources(new QueryReader(model));
        Source file = job.queryFile();
        List<Query> queries = new ArrayList<>(file == null ? List.of() : sources.stored(QueryFile.split(decode(file))));
        queries.addAll(sources.typed(job.formulas(), job.labels()));
        return queries.isEmpty() && file == null ? sources.stored(model.storedQueries()) : List.copyOf(queries);
    }

    /** @throws InputException if there is nothing to answer */
    public LoadedJob requireQueries() {
        if (queries.isEmpty()) {
            throw new SourceText(
                            Objects.requireNonNullElse(job.queryFile(), job.model())
                                    .name(),
                            "")
                    .at(0)
                    .fault("there is no query; give one with -q, or labels with -l");
        }
        return this;
    }

    /**
     * @param warnings hears at once if verdicts may be unknown for lack of exactness, and later of what the searches find
     * @throws InputException if the model has a clock constant that zones cannot hold
     */
    public Engine engine(Workplace place, Consumer<String> warnings, ProgressListener progress) {
        return new Engines(this, progress).assemble(place, warnings);
    }

    /** An exploration is about the size of the whole state space, so it is reduced only on request. */
    ZoneOptions.Symmetry symmetry() {
        if (!choices.symmetry().orElse(!job.explores())) {
            return ZoneOptions.Symmetry.OFF;
        }
        return choices.symmetry().isPresent() || !model.network().scalarSets().isEmpty()
                ? ZoneOptions.Symmetry.EXPECTED
                : ZoneOptions.Symmetry.ON;
    }

    /** Whether a checkpoint can hold the search for a query, and not only its answer. */
    public boolean canSaveSearchFor(Query query) {
        return choices.engine() == JobOptions.Engine.ZONES && !choices.crossChecks() && ZoneEngine.canBeSaved(query);
    }

    /** What a checkpoint tells, if there is one. All else is unknown. */
    public List<QueryResult> resultsWithoutRun(Optional<CheckpointManifest> checkpoint, String reason) {
        Answer unknown = Answer.of(Verdict.UNKNOWN, reason);
        Optional<ResumeState.SavedSearch> search =
                checkpoint.map(manifest -> manifest.bookmark().search());
        return IntStream.range(0, queries.size())
                .mapToObj(query -> checkpoint
                        .flatMap(manifest -> manifest.resultOf(query))
                        .orElseGet(() -> {
                            SearchStatistics statistics = search.filter(
                                            saved -> saved.queries().contains(query))
                                    .map(saved -> SearchStatistics.counted(
                                            saved.mark().discreteStates(),
                                            saved.mark().exploredStates()))
                                    .orElse(SearchStatistics.NONE);
                            return ResultMapper.of(
                                    new Result(
                                            queries.get(query),
                                            unknown,
                                            statistics,
                                            statistics.exploredStates(),
                                            Duration.ZERO),
                                    this);
                        }))
                .toList();
    }
}
