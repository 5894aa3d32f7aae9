package org.dcdd.engine.zones;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.jspecify.annotations.Nullable;

/** What one exploration has yielded so far. It outlives the exploration, whose memory may be wanted back first. */
final class ExplorationResult {
    final ResumeState.OpenQuery leader;
    final Precision precision;
    final SymmetryGroup group;
    final Map<Integer, Goal.Plan> plans;
    final Map<Integer, Goal.Outcome> outcomes = new ConcurrentHashMap<>();

    /** The figures at the end, for those queries that have any. */
    final Map<Integer, SearchStatistics> statistics = new ConcurrentHashMap<>();

    private final long start = System.nanoTime();
    private final long resumedStates;
    private volatile long discreteStates;
    private volatile long exploredStates;

    ExplorationResult(
            ResumeState.OpenQuery leader,
            Precision precision,
            SymmetryGroup group,
            Map<Integer, Goal.Plan> plans,
            ResumeState.@Nullable SavedSearch saved) {
        this.leader = leader;
        this.precision = precision;
        this.group = group;
        this.plans = plans;
        this.resumedStates = saved == null ? 0 : saved.mark().exploredStates();
        count(saved == null ? 0 : saved.mark().discreteStates(), resumedStates);
    }

    void count(long discrete, long explored) {
        discreteStates = discrete;
        exploredStates = explored;
    }

    /** @param otherwise for the queries that have no outcome; without it, they stay pending */
    void enterIn(Agenda agenda, @Nullable Answer otherwise) {
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        for (int query : plans.keySet()) {
            agenda.spend(query, time);
            Goal.Outcome outcome = outcomes.get(query);
            if (outcome == null && otherwise != null) {
                outcome = new Goal.Done(otherwise);
            }
            if (outcome != null) {
                agenda.settle(
                        query,
                        outcome,
                        statistics.getOrDefault(query, SearchStatistics.counted(discreteStates, exploredStates)),
                        resumedStates);
            }
        }
    }
}
