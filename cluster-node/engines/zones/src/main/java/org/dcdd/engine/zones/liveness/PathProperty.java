package org.dcdd.engine.zones.liveness;

import java.util.Optional;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.jspecify.annotations.Nullable;

/**
 * The maximal runs that decide a liveness query.
 *
 * @param premise where such a run starts; null if it starts in an initial state
 * @param kept what holds at every moment of the run
 */
public record PathProperty(@Nullable Condition premise, Condition kept, boolean satisfiedIfFound) {
    public static PathProperty of(Query.ExistsAlways query) {
        return new PathProperty(null, query.kept(), !query.negated());
    }

    public static PathProperty of(Query.LeadsTo query) {
        return new PathProperty(query.premise(), query.goal().negate(), false);
    }

    /** Empty unless the query is about whole runs. */
    public static Optional<PathProperty> find(Query query) {
        if (query.property() instanceof Query.ExistsAlways existsAlways) {
            return Optional.of(of(existsAlways));
        }
        return query.property() instanceof Query.LeadsTo leadsTo ? Optional.of(of(leadsTo)) : Optional.empty();
    }

    public Condition atStart() {
        return premise == null ? Condition.always() : premise;
    }
}
