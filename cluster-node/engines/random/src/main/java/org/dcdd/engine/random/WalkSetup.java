package org.dcdd.engine.random;

import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.jspecify.annotations.Nullable;

/**
 * The compiled model, goal and settings that all random walks for one query share.
 *
 * @param abstraction the clock bounds that tell when a state repeats, or null if the goal needs no cycle
 * @param largestConstant an endless window is closed at this distance
 */
record WalkSetup(
        SymbolicSemantics semantics,
        WalkGoal goal,
        List<int[]> initialStates,
        @Nullable Abstraction abstraction,
        int largestConstant,
        long seed) {
    static WalkSetup of(AnalysedModel model, int query, JobOptions options) {
        WalkGoal goal = WalkGoal.of(model.query(query)).orElseThrow();
        ClockAnalysis analysis = model.analysis();
        Condition kept = goal.kept();
        return new WalkSetup(
                model.semantics(),
                goal,
                model.semantics().network().initialStates(),
                kept == null ? null : analysis.abstraction(analysis.precisionFor(Precision.Match.BISIMULATION, kept)),
                analysis.ceiling(),
                options.get(CommonOptions.RANDOM_SEED));
    }
}
