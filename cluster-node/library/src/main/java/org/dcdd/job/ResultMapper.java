package org.dcdd.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.model.Automaton;
import org.dcdd.model.Drawing;
import org.dcdd.model.Network;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryFile;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Coverage;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;

/** Converts the engines' results to the public records of {@code org.dcdd.api}. */
public final class ResultMapper {
    private ResultMapper() {}

    static QueryResult of(Result result, LoadedJob job) {
        Answer answer = result.answer();
        return new QueryResult(
                result.query().text(),
                result.query().comment(),
                answer.verdict(),
                answer.reason(),
                answer.values(),
                answer.trace() == null ? null : TraceMapper.of(answer.trace()),
                answer.leastDuration(),
                answer.coverage() == null ? null : unused(job.model().network(), answer.coverage()),
                result.crossCheck(),
                statistics(result, job.options()));
    }

    /** Returns unknown results for a job whose model was not loaded. Queries stored in the model are missing. */
    public static List<QueryResult> withoutModel(Job job, String reason) {
        JobOptions options = Engines.REGISTRY.validate(job.options());
        Answer unknown = Answer.of(QueryResult.Verdict.UNKNOWN, reason);
        Statistics none = statistics(new Result(JobInput.EXPLORATION, unknown, SearchStatistics.NONE), options);
        Stream<String> filed = Stream.ofNullable(job.queryFile())
                .flatMap(file -> QueryFile.split(SourceText.decode(file.name(), file.bytes())).stream())
                .map(query -> query.formula().text().strip());
        Stream<String> queries = job.explores()
                ? Stream.of(JobInput.EXPLORATION.text())
                : Stream.concat(filed, Stream.concat(job.formulas().stream(), job.labels().stream()));
        return queries.map(query ->
                        new QueryResult(query, "", unknown.verdict(), reason, List.of(), null, null, null, null, none))
                .toList();
    }

    private static QueryResult.Unused unused(Network network, Coverage coverage) {
        List<QueryResult.Unused.Location> locations = new ArrayList<>();
        List<QueryResult.Unused.Edge> edges = new ArrayList<>();
        for (int process = 0; process < network.processes().size(); process++) {
            Automaton automaton = network.processes().get(process);
            Drawing drawing = automaton.drawing();
            for (Automaton.Location location : outside(coverage.locations().get(process), automaton.locations())) {
                int line = location.position().line();
                locations.add(new QueryResult.Unused.Location(automaton.name(), location.name(), line));
            }
            for (Drawing.Arc arc : outside(coverage.arcs().get(process), drawing.arcs())) {
                String from = drawing.nodes().get(arc.source()).name();
                String to = drawing.nodes().get(arc.target()).name();
                edges.add(new QueryResult.Unused.Edge(automaton.name(), from, to, arc.line()));
            }
        }
        return new QueryResult.Unused(locations, edges);
    }

    private static <T> List<T> outside(BitSet indices, List<T> items) {
        return IntStream.range(0, items.size())
                .filter(index -> !indices.get(index))
                .mapToObj(items::get)
                .toList();
    }

    private static Statistics statistics(Result result, JobOptions options) {
        Result.Origin origin = result.origin();
        EngineProvider engine = Engines.REGISTRY.named(origin.engine()).orElse(Engines.REGISTRY.engineOf(options));
        SearchStatistics search = result.statistics();
        return new Statistics(
                engine.name,
                engine.storeName(options),
                search.discreteStates(),
                search.exploredStates(),
                origin.resumedStates(),
                search.nodes(),
                search.discreteBytes(),
                search.zoneBytes(),
                search.workingBytes(),
                seconds(result.time()),
                search.messages(),
                search.members(),
                search.types(),
                origin.symmetry() == null ? null : symmetry(origin.symmetry()),
                origin.reductions(),
                seconds(Duration.ofNanos(origin.processorTime().work())),
                seconds(Duration.ofNanos(origin.processorTime().span())));
    }

    private static double seconds(Duration time) {
        return time.toMillis() / 1000.0;
    }

    private static Statistics.Symmetry symmetry(SymmetryAnalysis.Finding finding) {
        return new Statistics.Symmetry(
                finding.group().sets().stream()
                        .map(set -> new Statistics.Identities(
                                set.name(), set.values().size()))
                        .toList(),
                finding.reason());
    }
}
