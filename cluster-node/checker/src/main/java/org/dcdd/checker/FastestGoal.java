package org.dcdd.checker;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.search.Lookout;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LuBounds;

/**
 * Finds the fastest run to a target that is known to be reachable. An extra clock measures the total time, exactly up to
 * the duration of the run already found, and states that are no earlier than the best so far are not expanded.
 */
final class FastestGoal implements Goal {
    private final Exploration exploration;
    private final Query.Reach query;
    private final Answer known;
    private final Earliest earliest;
    private long bestNode = Origin.NO_NODE;

    private FastestGoal(Exploration exploration, Precision precision, Query.Reach query, Answer known) {
        this.exploration = exploration;
        this.query = query;
        this.known = known;
        this.earliest = new Earliest(exploration.setting.semantics(), precision, query.target());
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
        return new Next(new Plan(precision, exploration -> new FastestGoal(exploration, precision, query, known)));
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        if (earliest.look(discrete, () -> zone) == Lookout.Interest.REPORT) {
            bestNode = node;
        }
        return false;
    }

    @Override
    public Outcome conclude() {
        try {
            Trace trace =
                    exploration.tracer.reaching(exploration.pathTo(bestNode), earliest.valuations(), query.target());
            return new Done(new Answer(known.verdict(), known.reason(), List.of(), trace, earliest.durations()));
        } catch (Tracer.NoTrace none) {
            return new Done(exploration.unconfirmed("a fastest run", none));
        }
    }
}
