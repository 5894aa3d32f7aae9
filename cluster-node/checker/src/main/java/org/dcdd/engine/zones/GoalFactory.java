package org.dcdd.engine.zones;

import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Verdict;

/** Chooses the goal for each kind of query. */
final class GoalFactory {
    private GoalFactory() {}

    /** The plan of an attempt, or the answer if the query needs no exploration. */
    static Goal.Outcome of(AnalysedModel model, Query query, Attempt attempt) {
        Query.Property property = query.property();
        if (property instanceof Query.Reach reach) {
            return new Goal.Next(ReachGoal.plan(model, reach, attempt));
        } else if (property instanceof Query.Measure measure) {
            return new Goal.Next(MeasureGoal.plan(model, measure, attempt));
        } else if (Answer.withoutSearch(query).isPresent()) {
            return new Goal.Done(Answer.withoutSearch(query).orElseThrow());
        } else if (query.conditions().stream().anyMatch(Condition::mentionsDeadlock)) {
            return new Goal.Done(Answer.of(Verdict.UNSUPPORTED, "deadlock cannot be used in E[], A<> or leads-to"));
        }
        return new Goal.Next(
                property instanceof Query.ExistsAlways persist
                        ? LivenessGoal.plan(model, persist, attempt)
                        : LivenessGoal.plan(model, (Query.LeadsTo) property, attempt));
    }
}
