package org.dcdd.checker;

import java.util.Optional;
import java.util.stream.Collectors;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.model.source.Diagnostic;

/** Chooses the goal for each kind of query. */
final class Plans {
    private Plans() {}

    /** The plan of an attempt, or the answer if the query needs no exploration. */
    static Goal.Outcome of(Setting setting, Query query, Attempt attempt) {
        Query.Property property = query.property();
        if (property instanceof Query.Reach reach) {
            return new Goal.Next(ReachGoal.plan(setting, reach, attempt));
        } else if (property instanceof Query.Measure measure) {
            return new Goal.Next(MeasureGoal.plan(setting, measure, attempt));
        } else if (withoutSearch(query).isPresent()) {
            return new Goal.Done(withoutSearch(query).orElseThrow());
        } else if (query.conditions().stream().anyMatch(Condition::mentionsDeadlock)) {
            return new Goal.Done(Answer.of(Verdict.UNSUPPORTED, "deadlock cannot be used in E[], A<> or leads-to"));
        }
        return new Goal.Next(
                property instanceof Query.Persist persist
                        ? LivenessGoal.plan(setting, persist, attempt)
                        : LivenessGoal.plan(setting, (Query.LeadsTo) property, attempt));
    }

    /** The answer to a query that no engine can take on. */
    static Optional<Answer> withoutSearch(Query query) {
        if (query.property() instanceof Query.Faulty faulty) {
            return Optional.of(Answer.of(
                    Verdict.ERROR,
                    faulty.faults().stream().map(Diagnostic::toString).collect(Collectors.joining("; "))));
        }
        return query.property() instanceof Query.Unsupported unsupported
                ? Optional.of(Answer.of(Verdict.UNSUPPORTED, unsupported.reason()))
                : Optional.empty();
    }

    /** A liveness search cannot be saved. */
    static boolean isLiveness(Query query) {
        return query.property() instanceof Query.Persist || query.property() instanceof Query.LeadsTo;
    }
}
