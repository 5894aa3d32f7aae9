package org.dcdd.job;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.TypeUsage;
import org.dcdd.model.Automaton;
import org.dcdd.model.Drawing;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryFile;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Coverage;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Verdict;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.dcdd.semantics.values.Interval;

/** Converts the engines' results to the public records of {@code org.dcdd.api}. */
public final class ResultMapper {
    private ResultMapper() {}

    static QueryResult of(Result result, LoadedJob job) {
        Answer answer = result.answer();
        Interval least = answer.leastDuration();
        Result.CrossCheckResult check = result.crossCheck();
        return new QueryResult(
                result.query().text(),
                result.query().comment(),
                verdict(answer.verdict()),
                answer.reason(),
                result.query().property() instanceof Query.Measure measure
                        ? answer.values().stream()
                                .map(values -> values(measure.extent(), values))
                                .toList()
                        : List.of(),
                answer.trace() == null ? null : TraceMapper.of(answer.trace()),
                least == null ? null : start(least),
                answer.coverage() == null ? null : unused(job.model().network(), answer.coverage()),
                check == null
                        ? null
                        : new QueryResult.CrossCheck(
                                check.engine(), verdict(check.verdict()), check.reason(), check.confirms()),
                statistics(result, job));
    }

    /** Returns unknown results for a job whose model was not loaded. Queries stored in the model are missing. */
    public static List<QueryResult> withoutModel(Job job, String reason) {
        JobOptions options = Engines.REGISTRY.validate(job.options());
        EngineProvider engine = Engines.REGISTRY.engineOf(options);
        Statistics none = new Statistics(
                engine.name(),
                engine.storeName(options),
                BigInteger.ZERO,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                List.of(),
                List.of(),
                null);
        Stream<String> filed = Stream.ofNullable(job.queryFile())
                .flatMap(file -> QueryFile.split(SourceText.decode(file.name(), file.bytes())).stream())
                .map(query -> query.formula().text().strip());
        Stream<String> queries = job.explores()
                ? Stream.of(JobInput.EXPLORATION.text())
                : Stream.concat(filed, Stream.concat(job.formulas().stream(), job.labels().stream()));
        return queries.map(query -> new QueryResult(
                        query, "", QueryResult.Verdict.UNKNOWN, reason, List.of(), null, null, null, null, none))
                .toList();
    }

    private static QueryResult.Verdict verdict(Verdict verdict) {
        return QueryResult.Verdict.valueOf(verdict.name());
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

    private static QueryResult.Values values(Query.Extent extent, Answer.Values values) {
        return new QueryResult.Values(
                values.expression(),
                extent == Query.Extent.SUP ? end(values.last()) : null,
                extent == Query.Extent.INF ? start(values.first()) : null,
                values.intervals().stream()
                        .filter(interval -> extent == Query.Extent.BOUNDS)
                        .map(interval -> new QueryResult.Span(start(interval), end(interval)))
                        .toList());
    }

    private static QueryResult.Limit start(Interval interval) {
        return new QueryResult.Limit(interval.from(), interval.fromAttained());
    }

    private static QueryResult.Limit end(Interval interval) {
        return new QueryResult.Limit(interval.to(), interval.toAttained());
    }

    private static Statistics statistics(Result result, LoadedJob job) {

        SearchStatistics statistics = result.statistics();
        return new Statistics(
                job.engine().name(),
                job.engine().storeName(job.options()),
                statistics.count(),
                statistics.exploredStates(),
                result.resumedStates(),
                statistics.store().nodes(),
                statistics.discreteBytes(),
                statistics.store().zoneBytes(),
                statistics.workingBytes(),
                result.time().toMillis() / 1000.0,
                statistics.messages(),
                statistics.members().stream().map(ResultMapper::share).toList(),
                statistics.sets() == null
                        ? types(statistics.store().layers(), job.model().network())
                        : statistics.sets().levels().stream()
                                .map(level -> new Statistics.Type(level.name(), level.nodes(), level.bytes()))
                                .toList(),
                result.symmetry() == null ? null : symmetry(result.symmetry()));
    }

    private static Statistics.Symmetry symmetry(SymmetryAnalysis.Finding finding) {
        return new Statistics.Symmetry(
                finding.group().sets().stream()
                        .map(set -> new Statistics.Identities(
                                set.name(), set.values().size()))
                        .toList(),
                finding.reason());
    }

    /** Sums the usage by type (clock difference), since every group of members has nodes of the same types. */
    private static List<Statistics.Type> types(List<LayerUsage> layers, Network network) {
        Map<String, Statistics.Type> types = new LinkedHashMap<>();
        for (TypeUsage type :
                layers.stream().flatMap(layer -> layer.types().stream()).toList()) {
            String name = network.difference(type.larger(), type.smaller());
            types.merge(
                    name,
                    new Statistics.Type(name, type.nodes(), type.bytes()),
                    (one, other) ->
                            new Statistics.Type(name, one.nodes() + other.nodes(), one.bytes() + other.bytes()));
        }
        return List.copyOf(types.values());
    }

    public static Statistics.Share share(SearchStatistics.Member member) {
        LayerUsage zones = member.zones();
        return new Statistics.Share(
                member.address(),
                member.group(),
                zones.range().first(),
                zones.range().end() - 1,
                zones.nodes(),
                zones.bytes(),
                member.discreteBytes(),
                member.load().peakBytes(),
                member.load().operations(),
                member.load().busy().toMillis() / 1000.0);
    }
}
