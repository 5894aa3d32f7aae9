package org.dcdd.checker;

import java.util.List;
import java.util.Optional;
import org.dcdd.checker.graph.PathFault;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.liveness.MaximalPath;
import org.dcdd.checker.liveness.PersistenceSearch;
import org.dcdd.checker.search.Effort;
import org.dcdd.checker.search.ForwardSearch;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * {@code E[]}, {@code A<>} and leads-to: looks for a maximal run that keeps a condition, from the initial state or from
 * any reachable state that satisfies a premise.
 */
final class LivenessGoal implements Goal {
    private final Exploration exploration;
    private final @Nullable Condition premise;
    private final Condition kept;
    private final StatePredicate premiseTest;
    private final PersistenceSearch search;
    private final Witnesses witnesses;

    private LivenessGoal(
            Exploration exploration, @Nullable Condition premise, Condition kept, boolean satisfiedIfFound) {
        this.exploration = exploration;
        this.premise = premise;
        this.kept = kept;
        this.premiseTest = exploration.predicate(premise == null ? Condition.always() : premise);
        this.witnesses = new Witnesses(exploration, satisfiedIfFound);
        this.search = new PersistenceSearch(
                exploration.setting.semantics(), exploration.abstraction, kept, exploration.openStore());
    }

    static Plan plan(Setting setting, Query.Persist query) {
        return new Plan(
                setting.analysis().precisionFor(true, query.kept()),
                exploration -> new LivenessGoal(exploration, null, query.kept(), !query.negated()));
    }

    static Plan plan(Setting setting, Query.LeadsTo query) {
        return new Plan(
                setting.analysis().precisionFor(true, query.premise(), query.goal()),
                exploration -> new LivenessGoal(
                        exploration, query.premise(), query.goal().negate(), false));
    }

    @Override
    public ForwardSearch.Wish inspect(int[] discrete, Dbm zone, int node) {
        if (premise == null) {
            search.fromInitialState()
                    .ifPresent(path -> witnesses.offer(() ->
                            exploration.tracer.keeping(path, new Tracer.Claim(List.of(), Condition.always(), kept))));
            return ForwardSearch.Wish.STOP;
        }
        if (premiseTest.where(discrete, zone).isEmpty()) {
            return ForwardSearch.Wish.EXPAND;
        }
        Optional<MaximalPath> found;
        try {
            found = search.from(discrete, zone, premiseTest);
        } catch (PathFault fault) {
            throw fault.after(exploration.pathTo(node));
        }
        Condition start = premise;
        boolean settled = found.isPresent()
                && witnesses.offer(() -> exploration.tracer.keeping(
                        found.get(), new Tracer.Claim(exploration.pathTo(node), start, kept)));
        return settled ? ForwardSearch.Wish.STOP : ForwardSearch.Wish.EXPAND;
    }

    @Override
    public Outcome conclude() {
        return new Done(witnesses.answer());
    }

    @Override
    public Effort effort(Effort shared) {
        return premise == null ? search.effort() : shared.plusExplored(search.explored());
    }

    @Override
    public void close() {
        search.close();
    }
}
