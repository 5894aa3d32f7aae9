package org.dcdd.engine.zones;

import org.dcdd.model.ModelFault;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Federation;

/** Finds the run to a fault that an {@link Exploration} has met, and makes an outcome of it. */
record FaultTracer(Exploration exploration, ZoneGraph graph) {
    /** The real path may end in a permutation of the state that failed, so the step is taken again from there. */
    PathFault ofStep(ModelFault fault, long node) {
        Constraints condition = graph.faultCondition();
        SymbolicPath path = exploration.pathTo(node);
        ZoneGraph unreduced = new ZoneGraph(exploration.model.semantics(), exploration.abstraction);
        TransitionSystem.Sink step = (discrete, zone) -> unreduced.successors(discrete, zone, (next, nextZone) -> {});
        return PathFault.atEndOf(path, step, unreduced::faultCondition)
                .orElseGet(() -> new PathFault(fault, path, condition));
    }

    /** The real path may end in a permutation of the state that failed, so the goal inspects that state too. */
    PathFault ofGoal(Goal goal, ModelFault fault, long node) {
        SymbolicPath path = exploration.pathTo(node);
        if (exploration.group.isTrivial()) {
            return new PathFault(fault, path, goal.faultCondition());
        }
        try {
            goal.inspect(path.last().discrete(), path.last().zone(), node);
            return new PathFault(fault, path, Federation.EMPTY);
        } catch (ModelFault renamed) {
            return new PathFault(renamed, path, goal.faultCondition());
        }
    }

    Goal.Outcome outcomeOf(PathFault fault) {
        Answer error = Answer.error(fault);
        try {
            return new Goal.Done(fault.path().isEmpty() ? error : error.with(exploration.traceBuilder.failing(fault)));
        } catch (NoTraceException none) {
            return new Goal.Done(exploration.unconfirmed("a fault (" + fault.getMessage() + ")", none));
        } catch (StopException stop) {
            // An exact search is sure of the fault without its trace. A resumed job finds both again.
            if (!exploration.isExact() || stop.endsJob()) {
                throw stop;
            }
            return new Goal.Done(error);
        }
    }
}
