package org.dcdd.checker.zones;

import java.util.List;
import org.dcdd.checker.Brief;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.measure.Gauges;
import org.dcdd.checker.search.Lookout;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.Recipe;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.Query;

/** Turns a brief into what the shards of its exploration are made from. */
public final class Recipes {
    private Recipes() {}

    /** For a member, which has no setting. It comes to the same as the conductor. */
    public static Recipe of(Brief brief, Network network, List<Query> queries) {
        ClockAnalysis analysis = brief.assumptions().analyse(network, queries);
        Group group = brief.symmetric()
                ? new Symmetries(analysis.network(), queries)
                        .under(brief.served().get(0))
                        .group()
                : Group.NONE;
        return of(brief, new Semantics(analysis), analysis.abstraction(brief.precision()), group, queries);
    }

    /** It has one lookout for each served query, in their order. */
    static Recipe of(Brief brief, Semantics semantics, Abstraction abstraction, Group group, List<Query> queries) {
        return new Recipe(
                semantics,
                abstraction,
                group,
                () -> brief.served().stream()
                        .map(index -> lookout(queries.get(index).property(), brief.precision(), semantics, abstraction))
                        .toList(),
                brief.order(),
                brief.assumptions().needsPaths());
    }

    private static Lookout lookout(
            Query.Property property, Precision precision, Semantics semantics, Abstraction abstraction) {
        if (property instanceof Query.Measure measure) {
            Gauges gauges = new Gauges(semantics, abstraction, measure);
            return (discrete, zone) -> reportIf(gauges.read(discrete, zone.get(), Origin.NO_NODE));
        }
        if (property instanceof Query.Reach reach && precision.observed()) {
            return new Earliest(semantics, precision, reach.target());
        }
        Condition sought = property instanceof Query.Reach reach
                ? reach.target()
                : property instanceof Query.LeadsTo leadsTo ? leadsTo.premise() : Condition.always();
        StatePredicate predicate = new StatePredicate(semantics, abstraction.dimension(), sought);
        return (discrete, zone) -> reportIf(predicate.mayHoldAt(discrete)
                && !predicate.where(discrete, zone.get()).isEmpty());
    }

    private static Lookout.Interest reportIf(boolean matters) {
        return matters ? Lookout.Interest.REPORT : Lookout.Interest.PASS;
    }
}
