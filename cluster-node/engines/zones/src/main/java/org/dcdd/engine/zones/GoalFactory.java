package org.dcdd.engine.zones;

import org.dcdd.engine.zones.liveness.PathProperty;
import org.dcdd.model.Query;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.AnalysedModel;

/** Plans the goal for each kind of query. */
record GoalFactory(AnalysedModel model, Attempt attempt) implements Query.Visitor<Goal.Plan> {
    static Goal.Plan plan(AnalysedModel model, int query, Attempt attempt) {
        return model.query(query).accept(new GoalFactory(model, attempt));
    }

    @Override
    public Goal.Plan reach(Query.Reach query) {
        return ReachGoal.plan(model, query, attempt);
    }

    @Override
    public Goal.Plan existsAlways(Query.ExistsAlways query) {
        return LivenessGoal.plan(model, PathProperty.of(query), attempt);
    }

    @Override
    public Goal.Plan leadsTo(Query.LeadsTo query) {
        return LivenessGoal.plan(model, PathProperty.of(query), attempt);
    }

    @Override
    public Goal.Plan measure(Query.Measure query) {
        return MeasureGoal.plan(model, query, attempt);
    }
}
