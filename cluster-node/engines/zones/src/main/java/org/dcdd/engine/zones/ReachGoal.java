package org.dcdd.engine.zones;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/** The goal for {@code E<>} and {@code A[]}. It looks for a state in the query's target. */
final class ReachGoal implements Goal {
    private final Exploration exploration;
    private final Query.Reach query;
    private final StatePredicate target;
    private final WitnessCollector witnesses;
    private boolean faultMayBeSpurious;

    private ReachGoal(Exploration exploration, Query.Reach query) {
        this.exploration = exploration;
        this.query = query;
        this.target = exploration.predicate(query.target());
        this.witnesses = new WitnessCollector(exploration, !query.negated());
    }

    static Plan plan(AnalysedModel model, Query.Reach query, Attempt attempt) {
        if (attempt.kind() == Attempt.Kind.FASTEST) {
            return FastestGoal.plan(model, query, attempt.horizon());
        }
        Precision.Match first =
                query.target().mentionsDeadlock() ? Precision.Match.SUPERSET : Precision.Match.SIMULATION;
        Precision.Match match = attempt.kind() == Attempt.Kind.BISIMULATION ? Precision.Match.BISIMULATION : first;
        return new Plan(
                attempt,
                model.analysis().precisionFor(match, query.target()),
                exploration -> new ReachGoal(exploration, query));
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        Federation found;
        try {
            found = target.where(discrete, zone);
        } catch (ModelFault fault) {
            // The failing subexpression may be evaluated only at a spurious deadlock.
            faultMayBeSpurious = exploration.abstraction.mayAddDeadlocks();
            if (faultMayBeSpurious) {
                return true;
            }
            throw fault;
        }
        return !found.isEmpty() && witnesses.offer(query.target().mentionsDeadlock(), () -> traceTo(node));
    }

    @Override
    public Federation faultCondition() {
        return target.faultCondition();
    }

    /** The path may end in a permutation of the state that was inspected, so the target is evaluated again. */
    private Trace traceTo(long node) {
        SymbolicPath path = exploration.pathTo(node);
        SymbolicStep last = path.last();
        return exploration.traceBuilder.reaching(path, target.where(last.discrete(), last.zone()), query.target());
    }

    @Override
    public void save(WordBuffer out, ZoneCodec zones) {
        witnesses.save(out);
    }

    @Override
    public void restore(WordBuffer in, ZoneCodec zones) {
        witnesses.restore(in);
    }

    @Override
    public Outcome conclude() {
        if (faultMayBeSpurious || witnesses.needsBisimulation()) {
            return new Next(plan(exploration.model, query, Attempt.BISIMULATION));
        }
        Answer answer = witnesses.answer();
        if (answer.trace() != null && exploration.context.traces() == TraceKind.FASTEST) {
            return FastestGoal.after(exploration, query, answer);
        }
        return new Done(answer);
    }
}
