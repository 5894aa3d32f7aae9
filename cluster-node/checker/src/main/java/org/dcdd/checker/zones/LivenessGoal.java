package org.dcdd.checker.zones;

import org.dcdd.checker.Answer;
import org.dcdd.checker.Attempt;
import org.dcdd.checker.Setting;
import org.dcdd.checker.Verdict;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.PathFault;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.liveness.MaximalPath;
import org.dcdd.checker.liveness.PersistenceSearch;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * {@code E[]}, {@code A<>} and leads-to: looks for a maximal run that keeps a condition, from the initial state or from
 * any reachable state that satisfies a premise.
 */
final class LivenessGoal implements Goal {
    /**
     * What to look for.
     *
     * @param premise null if the run starts in an initial state
     */
    private record Sought(@Nullable Condition premise, Condition kept, boolean satisfiedIfFound) {
        Condition atStart() {
            return premise == null ? Condition.always() : premise;
        }

        Plan plan(Setting setting, Attempt attempt) {
            Precision.Match match = attempt.kind() == Attempt.Kind.BISIMULATION
                    ? Precision.Match.BISIMULATION
                    : Precision.Match.SUPERSET;
            return new Plan(
                    attempt,
                    setting.analysis().precisionFor(match, atStart(), kept),
                    exploration -> new LivenessGoal(exploration, this));
        }
    }

    private final Exploration exploration;
    private final Sought sought;
    private final StatePredicate premise;
    private final PersistenceSearch search;
    private final Witnesses witnesses;
    private boolean premiseHeld;

    private LivenessGoal(Exploration exploration, Sought sought) {
        this.exploration = exploration;
        this.sought = sought;
        this.premise = exploration.predicate(sought.atStart());
        this.witnesses = new Witnesses(exploration, sought.satisfiedIfFound());
        this.search = new PersistenceSearch(
                exploration.setting.semantics(),
                exploration.abstraction,
                sought.kept(),
                exploration.options.stores().open(exploration.abstraction.dimension()),
                exploration.setting.options().pulse(),
                exploration.setting.options().limiter(),
                exploration.options.allowance());
    }

    static Plan plan(Setting setting, Query.Persist query, Attempt attempt) {
        return new Sought(null, query.kept(), !query.negated()).plan(setting, attempt);
    }

    static Plan plan(Setting setting, Query.LeadsTo query, Attempt attempt) {
        return new Sought(query.premise(), query.goal().negate(), false).plan(setting, attempt);
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        if (sought.premise() == null) {
            search.fromInitialState(path -> settles(path, Origin.NO_NODE));
            return true;
        }
        if (premise.where(discrete, zone).isEmpty()) {
            return false;
        }
        premiseHeld = true;
        try {
            return search.from(discrete, zone, premise, path -> settles(path, node));
        } catch (PathFault fault) {
            throw fault.after(exploration.pathTo(node));
        }
    }

    private boolean settles(MaximalPath path, long start) {
        return witnesses.offer(
                path instanceof MaximalPath.TimeLock,
                () -> exploration.tracer.keeping(
                        path, new Tracer.Claim(exploration.pathTo(start), sought.atStart(), sought.kept())));
    }

    @Override
    public void save(Batch out, ZoneCodec zones) {
        throw new IllegalStateException("a liveness search cannot be saved");
    }

    @Override
    public void restore(Batch in, ZoneCodec zones) {
        throw new Malformed("a liveness search");
    }

    @Override
    public Outcome conclude() {
        if (sought.premise() != null && !premiseHeld) {
            return new Done(Answer.of(
                    Verdict.SATISFIED,
                    "no reachable state satisfies the premise, so the query holds whatever follows the arrow"));
        }
        return witnesses.needsBisimulation()
                ? new Next(sought.plan(exploration.setting, Attempt.BISIMULATION))
                : new Done(witnesses.answer());
    }

    @Override
    public Effort effort(Effort shared) {
        return sought.premise() == null
                ? search.effort().onConductorOf(shared)
                : shared.plusExplored(search.explored());
    }
}
