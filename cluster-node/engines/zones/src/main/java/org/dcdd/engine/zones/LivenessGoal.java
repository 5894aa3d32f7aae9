package org.dcdd.engine.zones;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.engine.zones.liveness.MaximalPathSearch;
import org.dcdd.engine.zones.search.MemberStatistics;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.worker.WorkerGroup;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.trace.MaximalPath;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * The goal for {@code E[]}, {@code A<>} and leads-to. It looks for a maximal run along which a condition always holds,
 * from an initial state or from any reachable state that satisfies a premise.
 */
final class LivenessGoal implements Goal {
    /**
     * The kind of maximal run to look for.
     *
     * @param premise null if the run starts in an initial state
     */
    private record PathProperty(@Nullable Condition premise, Condition invariant, boolean satisfiedIfFound) {
        Condition atStart() {
            return premise == null ? Condition.always() : premise;
        }

        Plan plan(AnalysedModel model, Attempt attempt) {
            Precision.Match match = attempt.kind() == Attempt.Kind.BISIMULATION
                    ? Precision.Match.BISIMULATION
                    : Precision.Match.SUPERSET;
            return new Plan(
                    attempt,
                    model.analysis().precisionFor(match, atStart(), invariant),
                    exploration -> new LivenessGoal(exploration, this));
        }
    }

    private final Exploration exploration;
    private final PathProperty property;
    private final StatePredicate premise;
    private final MaximalPathSearch search;
    private final WitnessCollector witnesses;
    private boolean premiseHeld;

    private LivenessGoal(Exploration exploration, PathProperty property) {
        this.exploration = exploration;
        this.property = property;
        this.premise = exploration.predicate(property.atStart());
        this.witnesses = new WitnessCollector(exploration, property.satisfiedIfFound());
        this.search = new MaximalPathSearch(
                exploration.model.semantics(),
                exploration.abstraction,
                property.invariant(),
                exploration.newLocalStore(),
                exploration.context.progress(),
                exploration.context.limits(),
                exploration.context.budget());
    }

    static Plan plan(AnalysedModel model, Query.ExistsAlways query, Attempt attempt) {
        return new PathProperty(null, query.kept(), !query.negated()).plan(model, attempt);
    }

    static Plan plan(AnalysedModel model, Query.LeadsTo query, Attempt attempt) {
        return new PathProperty(query.premise(), query.goal().negate(), false).plan(model, attempt);
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        if (property.premise() == null) {
            search.fromInitialState(path -> offerWitness(path, ParentLink.NO_NODE));
            return true;
        }
        if (premise.where(discrete, zone).isEmpty()) {
            return false;
        }
        premiseHeld = true;
        try {
            return search.from(discrete, zone, premise, path -> offerWitness(path, node));
        } catch (PathFault fault) {
            throw fault.after(exploration.pathTo(node));
        }
    }

    private boolean offerWitness(MaximalPath path, long start) {
        return witnesses.offer(
                path instanceof MaximalPath.TimeLock,
                () -> exploration.traceBuilder.maximalRun(
                        path,
                        new TraceBuilder.Claim(exploration.pathTo(start), property.atStart(), property.invariant())));
    }

    @Override
    public void save(WordBuffer out, ZoneCodec zones) {
        throw new IllegalStateException("a liveness search cannot be saved");
    }

    @Override
    public void restore(WordBuffer in, ZoneCodec zones) {
        throw new MalformedDataException("a liveness search");
    }

    @Override
    public Outcome conclude() {
        if (property.premise() != null && !premiseHeld) {
            return new Done(Answer.of(
                    Verdict.SATISFIED,
                    "no reachable state satisfies the premise, so the query holds whatever follows the arrow"));
        }
        return witnesses.needsBisimulation()
                ? new Next(property.plan(exploration.model, Attempt.BISIMULATION))
                : new Done(witnesses.answer());
    }

    @Override
    public SearchStatistics statistics(SearchStatistics shared) {
        if (property.premise() != null) {
            return shared.plusExplored(search.counts().exploredStates());
        }
        WorkerGroup workers = exploration.context.workers();
        List<MemberStatistics> members =
                new ArrayList<>(Collections.nCopies(workers.budgets().size(), MemberStatistics.IDLE));
        members.set(0, search.measure());
        return MemberStatistics.sum(search.counts(), members, workers, exploration.model.declared(), shared.messages());
    }
}
