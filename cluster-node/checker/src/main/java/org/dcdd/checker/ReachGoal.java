package org.dcdd.checker;

import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.model.Query;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/** {@code E<>} and {@code A[]}: looks for a state in the target. */
final class ReachGoal implements Goal {
    private final Exploration exploration;
    private final Query.Reach query;
    private final StatePredicate target;
    private final Witnesses witnesses;

    private ReachGoal(Exploration exploration, Query.Reach query) {
        this.exploration = exploration;
        this.query = query;
        this.target = exploration.predicate(query.target());
        this.witnesses = new Witnesses(exploration, !query.negated());
    }

    static Plan plan(Setting setting, Query.Reach query) {
        return plan(
                setting,
                query,
                query.target().mentionsDeadlock() ? Precision.Match.SUPERSET : Precision.Match.SIMULATION);
    }

    private static Plan plan(Setting setting, Query.Reach query, Precision.Match match) {
        return new Plan(
                setting.analysis().precisionFor(match, query.target()),
                exploration -> new ReachGoal(exploration, query));
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        Federation where = target.where(discrete, zone);
        return !where.isEmpty()
                && witnesses.offer(
                        query.target().mentionsDeadlock(),
                        () -> exploration.tracer.reaching(exploration.pathTo(node), where, query.target()));
    }

    @Override
    public Outcome conclude() {
        if (witnesses.needsBisimulation()) {
            return new Next(plan(exploration.setting, query, Precision.Match.BISIMULATION));
        }
        Answer answer = witnesses.answer();
        if (witnesses.isFound() && exploration.setting.options().traces() == Options.TraceKind.FASTEST) {
            return FastestGoal.after(exploration, query, answer);
        }
        return new Done(answer);
    }
}
