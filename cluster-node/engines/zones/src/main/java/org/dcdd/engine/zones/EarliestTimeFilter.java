package org.dcdd.engine.zones;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.dcdd.api.QueryResult;
import org.dcdd.engine.zones.search.StateFilter;
import org.dcdd.model.Condition;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/** Reports each node that reaches a target earlier than all before it, by an extra clock that is never reset. */
final class EarliestTimeFilter implements StateFilter {
    private final StatePredicate target;
    private final int elapsedClock;
    /** The best bound on {@code 0 - elapsedClock} so far: the larger, the earlier. */
    private int best;

    private Federation bestValuations = Federation.EMPTY;

    /** Some run must reach the target before the horizon, up to which the precision keeps the extra clock exact. */
    EarliestTimeFilter(SymbolicSemantics semantics, Precision precision, Condition target) {
        this.elapsedClock = semantics.network().clocks().size();
        this.target = new StatePredicate(semantics, elapsedClock + 1, target);
        this.best = Bounds.atMost(
                -requireNonNull(precision.bounds().get(elapsedClock)).upper());
    }

    @Override
    public Decision look(int[] discrete, Supplier<Dbm> node) {
        Dbm zone = node.get();
        if (zone.bound(0, elapsedClock) <= best) {
            return Decision.PRUNE;
        }
        Federation where = target.where(discrete, zone);
        int earliest = where.zones().stream()
                .mapToInt(part -> part.bound(0, elapsedClock))
                .max()
                .orElse(best);
        if (earliest <= best) {
            return Decision.PASS;
        }
        best = earliest;
        // Where the infimum is not attained, any time within one unit of it will do.
        bestValuations = where.constrain(
                elapsedClock,
                0,
                Bounds.isStrict(best) ? Bounds.lessThan(1 - Bounds.value(best)) : Bounds.atMost(-Bounds.value(best)));
        return Decision.REPORT;
    }

    /** The earliest target valuations of the node that was reported last. */
    Federation valuations() {
        return bestValuations;
    }

    QueryResult.Limit leastDuration() {
        return new QueryResult.Limit((long) -Bounds.value(best), !Bounds.isStrict(best));
    }
}
