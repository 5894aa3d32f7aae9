package org.dcdd.job;

import java.util.List;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Result;
import org.dcdd.checker.measure.Interval;
import org.dcdd.checker.search.Effort;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.model.Query;

/** Puts the checker's results in the public records. */
public final class Results {
    private Results() {}

    static QueryResult of(Result result, Choices choices) {
        Answer answer = result.answer();
        Interval least = answer.leastDuration();
        return new QueryResult(
                result.query().text(),
                QueryResult.Verdict.valueOf(answer.verdict().name()),
                answer.reason(),
                result.query().property() instanceof Query.Measure measure
                        ? answer.values().stream()
                                .map(values -> values(measure.extent(), values))
                                .toList()
                        : List.of(),
                answer.trace() == null ? null : Traces.of(answer.trace()),
                least == null ? null : start(least),
                statistics(result, choices));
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

    private static Statistics statistics(Result result, Choices choices) {
        Effort effort = result.effort();
        return new Statistics(
                Choices.spelling(choices.engine()),
                Choices.spelling(choices.store()),
                effort.discreteStates(),
                effort.exploredStates(),
                result.resumedStates(),
                effort.store().nodes(),
                effort.discreteBytes(),
                effort.store().zoneBytes(),
                effort.workingBytes(),
                result.time().toMillis() / 1000.0,
                effort.messages(),
                effort.members().stream().map(Results::share).toList());
    }

    public static Statistics.Share share(Effort.Member member) {
        LayerUsage zones = member.zones();
        return new Statistics.Share(
                member.address(),
                member.group(),
                zones.range().first(),
                zones.range().end() - 1,
                zones.nodes(),
                zones.bytes(),
                member.discreteBytes());
    }
}
