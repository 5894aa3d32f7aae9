package org.dcdd.checker;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.measure.Interval;
import org.dcdd.checker.search.ForwardSearch;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.LuBounds;

/**
 * Finds the fastest run to a target that is known to be reachable. An extra clock measures the total time, exactly up to
 * the duration of the run already found, and states that are no earlier than the best so far are not expanded.
 */
final class FastestGoal implements Goal {
    private final Exploration exploration;
    private final Query.Reach query;
    private final Answer known;
    private final StatePredicate target;
    private final int total;

    /** The bound on {@code 0 - total} of the best so far: the larger, the earlier. */
    private int best = Integer.MIN_VALUE;

    private int bestNode;
    private Federation bestValuations = Federation.EMPTY;

    private FastestGoal(Exploration exploration, Query.Reach query, Answer known) {
        this.exploration = exploration;
        this.query = query;
        this.known = known;
        this.target = exploration.predicate(query.target());
        this.total = exploration.abstraction.dimension() - 1;
    }

    static Outcome after(Exploration first, Query.Reach query, Answer known) {
        Network network = first.setting.semantics().network();
        long horizon = requireNonNull(known.trace()).duration().floor() + 1;
        if (!first.isExact() || horizon > Bounds.MAX_CONSTANT) {
            String why = first.abstraction.inexactness().orElse("its duration is above the limit for clock constants");
            first.setting.options().warnings().accept("a trace is not known to be the fastest, because " + why);
            return new Done(known);
        }
        Precision precision = first.setting
                .analysis()
                .precisionFor(query.target())
                .withObserver(network, LuBounds.NONE, (int) horizon);
        return new Next(new Plan(precision, exploration -> new FastestGoal(exploration, query, known)));
    }

    @Override
    public ForwardSearch.Wish inspect(int[] discrete, Dbm zone, int node) {
        if (zone.bound(0, total) <= best) {
            return ForwardSearch.Wish.SKIP;
        }
        Federation where = target.where(discrete, zone);
        int earliest = where.zones().stream()
                .mapToInt(part -> part.bound(0, total))
                .max()
                .orElse(best);
        if (earliest > best) {
            best = earliest;
            bestNode = node;
            // Where the infimum is not attained, any time within one unit of it will do.
            bestValuations = where.constrain(
                    total,
                    0,
                    Bounds.isStrict(best)
                            ? Bounds.lessThan(1 - Bounds.value(best))
                            : Bounds.atMost(-Bounds.value(best)));
        }
        return ForwardSearch.Wish.EXPAND;
    }

    @Override
    public Outcome conclude() {
        try {
            Trace trace = exploration.tracer.reaching(exploration.pathTo(bestNode), bestValuations, query.target());
            return new Done(new Answer(
                    known.verdict(),
                    known.reason(),
                    List.of(),
                    trace,
                    new Interval(-Bounds.value(best), !Bounds.isStrict(best), null, false)));
        } catch (Tracer.NoTrace none) {
            return new Done(exploration.unconfirmed("a fastest run", none));
        }
    }
}
