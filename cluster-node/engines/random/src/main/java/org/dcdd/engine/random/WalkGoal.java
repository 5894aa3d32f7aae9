package org.dcdd.engine.random;

import java.util.List;
import java.util.Optional;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.JobInput;
import org.jspecify.annotations.Nullable;

/**
 * What a random walk must do to answer a query: reach a target and, for liveness, keep a condition from there on.
 *
 * @param target null if the condition must be kept from the start
 * @param kept null if the run ends at the target
 */
record WalkGoal(@Nullable Condition target, @Nullable Condition kept, boolean satisfiedIfFound) {
    /** Empty for a query that no single run answers. */
    static Optional<WalkGoal> of(Query query) {
        boolean isUndefined = query.isLiveness() && query.conditions().stream().anyMatch(Condition::mentionsDeadlock);
        if (isUndefined || query.equals(JobInput.EXPLORATION)) {
            return Optional.empty();
        }
        return query.accept(new Query.Visitor<>() {
            @Override
            public Optional<WalkGoal> reach(Query.Reach reach) {
                return Optional.of(new WalkGoal(reach.target(), null, !reach.negated()));
            }

            @Override
            public Optional<WalkGoal> existsAlways(Query.ExistsAlways always) {
                return Optional.of(new WalkGoal(null, always.kept(), !always.negated()));
            }

            @Override
            public Optional<WalkGoal> leadsTo(Query.LeadsTo leadsTo) {
                Condition missed = leadsTo.goal().negate();
                return Optional.of(new WalkGoal(Condition.all(List.of(leadsTo.premise(), missed)), missed, false));
            }

            @Override
            public Optional<WalkGoal> measure(Query.Measure measure) {
                return Optional.empty();
            }
        });
    }
}
