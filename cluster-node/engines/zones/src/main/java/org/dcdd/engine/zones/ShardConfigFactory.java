package org.dcdd.engine.zones;

import java.util.List;
import org.dcdd.engine.zones.liveness.PathProperty;
import org.dcdd.engine.zones.search.ShardConfig;
import org.dcdd.engine.zones.search.StateFilter;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.localtime.TimeGroups;
import org.dcdd.semantics.stubborn.PartialOrderReduction;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.values.ValueCollectors;

/** Makes the configuration of an exploration's shards, with the {@link StateFilter} for each kind of query. */
record ShardConfigFactory(SymbolicSemantics semantics, Abstraction abstraction, Precision precision)
        implements Query.Visitor<StateFilter> {
    /** The driver and every member get the same configuration. It has one filter for each served query, in order. */
    static ShardConfig of(ShardSpec shards, AnalysedModel model, Abstraction abstraction) {
        SearchSpec spec = shards.search();
        ShardConfigFactory filters = new ShardConfigFactory(model.semantics(), abstraction, spec.precision());
        return new ShardConfig(
                model.semantics(),
                abstraction,
                reductions(shards, model),
                () -> spec.served().stream()
                        .map(query -> model.query(query).accept(filters))
                        .toList(),
                livenessQueries(spec.served(), model),
                shards.order(),
                spec.assumptions().needsPaths());
    }

    private static List<ShardConfig.LivenessQuery> livenessQueries(List<Integer> served, AnalysedModel model) {
        return served.stream()
                .flatMap(query -> PathProperty.find(model.query(query)).stream()
                        .map(property -> new ShardConfig.LivenessQuery(query, served.indexOf(query), property)))
                .toList();
    }

    private static ShardConfig.Reductions reductions(ShardSpec shards, AnalysedModel model) {
        List<Integer> served = shards.search().served();
        List<Condition> targets = served.stream()
                .flatMap(query -> model.query(query).conditions().stream())
                .toList();
        return new ShardConfig.Reductions(
                shards.symmetryOf(model),
                shards.partialOrder() ? new PartialOrderReduction(model.semantics(), model.analysis(), targets) : null,
                shards.localTime() ? new TimeGroups(model.semantics().compiled()) : null);
    }

    @Override
    public StateFilter reach(Query.Reach query) {
        return precision.observed()
                ? new EarliestTimeFilter(semantics, precision, query.target())
                : reporting(query.target());
    }

    @Override
    public StateFilter existsAlways(Query.ExistsAlways query) {
        return reporting(Condition.always());
    }

    @Override
    public StateFilter leadsTo(Query.LeadsTo query) {
        return reporting(query.premise());
    }

    @Override
    public StateFilter measure(Query.Measure query) {
        ValueCollectors collectors = new ValueCollectors(semantics, abstraction, query);
        return (discrete, zone) -> reportIf(collectors.collect(discrete, zone.get(), ValueCollectors.NO_NODE));
    }

    private StateFilter reporting(Condition condition) {
        StatePredicate predicate = new StatePredicate(semantics, abstraction.dimension(), condition);
        return (discrete, zone) -> reportIf(predicate.mayHoldAt(discrete)
                && !predicate.where(discrete, zone.get()).isEmpty());
    }

    private static StateFilter.Decision reportIf(boolean matters) {
        return matters ? StateFilter.Decision.REPORT : StateFilter.Decision.PASS;
    }
}
