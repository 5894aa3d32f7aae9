package org.dcdd.engine.zones;

import java.util.List;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.ShardConfig;
import org.dcdd.engine.zones.search.StateFilter;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.semantics.values.ValueCollectors;

/** Turns a brief into what the shards of its exploration are made from. */
public final class ShardConfigs {
    private ShardConfigs() {}

    /** For a member, which has no setting. It comes to the same as the conductor. */
    public static ShardConfig of(SearchSpec spec, Network network, List<Query> queries) {
        ClockAnalysis analysis = spec.assumptions().analyse(network, queries);
        SymmetryGroup group = spec.symmetric()
                ? new SymmetryAnalysis(analysis.network(), queries)
                        .under(spec.served().get(0))
                        .group()
                : SymmetryGroup.NONE;
        return of(spec, new SymbolicSemantics(analysis), analysis.abstraction(spec.precision()), group, queries);
    }

    /** It has one lookout for each served query, in their order. */
    static ShardConfig of(
            SearchSpec spec,
            SymbolicSemantics semantics,
            Abstraction abstraction,
            SymmetryGroup group,
            List<Query> queries) {
        return new ShardConfig(
                semantics,
                abstraction,
                group,
                () -> spec.served().stream()
                        .map(index -> filter(queries.get(index).property(), spec.precision(), semantics, abstraction))
                        .toList(),
                spec.order(),
                spec.assumptions().needsPaths());
    }

    private static StateFilter filter(
            Query.Property property, Precision precision, SymbolicSemantics semantics, Abstraction abstraction) {
        if (property instanceof Query.Measure measure) {
            ValueCollectors collectors = new ValueCollectors(semantics, abstraction, measure);
            return (discrete, zone) -> reportIf(collectors.read(discrete, zone.get(), ParentLink.NO_NODE));
        }
        if (property instanceof Query.Reach reach && precision.observed()) {
            return new EarliestTimeFilter(semantics, precision, reach.target());
        }
        Condition sought = property instanceof Query.Reach reach
                ? reach.target()
                : property instanceof Query.LeadsTo leadsTo ? leadsTo.premise() : Condition.always();
        StatePredicate predicate = new StatePredicate(semantics, abstraction.dimension(), sought);
        return (discrete, zone) -> reportIf(predicate.mayHoldAt(discrete)
                && !predicate.where(discrete, zone.get()).isEmpty());
    }

    private static StateFilter.Decision reportIf(boolean matters) {
        return matters ? StateFilter.Decision.REPORT : StateFilter.Decision.PASS;
    }
}
