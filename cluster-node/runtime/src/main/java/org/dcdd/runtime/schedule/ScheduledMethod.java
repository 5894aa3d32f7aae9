package org.dcdd.runtime.schedule;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.PortfolioMethod;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.WorkerGroup;

/** An engine with fixed options, as the scheduler runs it in one job. Each method corrects its own assumptions. */
final class ScheduledMethod {
    /** What a method is to the job. */
    enum Role {
        /** The job's own engine. Only its searches are saved in checkpoints. */
        LEADER,
        /** The same engine, for queries that must wait for the members or the checkpoint, in case they are easy. */
        TRIAL,
        /** A further method of the portfolio. */
        HELPER
    }

    private static final double TRIAL_SHARE = 0.25;

    final Role role;
    final EngineProvider engine;
    final PortfolioMethod definition;
    final JobOptions options;
    final SearchPlanner planner;
    final WorkerGroup workers;

    /** The queries that the method may search for, and for which it has no search under way. */
    final NavigableSet<Integer> waiting = new TreeSet<>();

    /** By query, the memory that must be free before a search that had to make room begins again. */
    final Map<Integer, Long> neededBytes = new HashMap<>();

    /** By query, the last search that made no progress. */
    final Map<Integer, DroppedSearch> dropped = new HashMap<>();

    AnalysedModel model;

    private final Map<Integer, Boolean> applies = new HashMap<>();

    ScheduledMethod(
            Role role,
            EngineProvider engine,
            PortfolioMethod definition,
            AnalysedModel model,
            JobOptions options,
            WorkerGroup workers) {
        this.role = role;
        this.engine = engine;
        this.definition = definition;
        this.model = model;
        this.options = definition.settings().withDefaults(options);
        this.workers = workers;
        this.planner = engine.newPlanner();
    }

    /** The job's own engine, as the leader or for trials. */
    static ScheduledMethod of(
            Role role, EngineProvider engine, AnalysedModel model, JobOptions options, WorkerGroup workers) {
        double share = role == Role.LEADER ? 1 : TRIAL_SHARE;
        PortfolioMethod plain = new PortfolioMethod(
                engine.name,
                JobOptions.NONE,
                (any, query) -> true,
                (query, leader, own) -> share,
                PortfolioMethod.StallRule.NEVER);
        return new ScheduledMethod(role, engine, plain, model, options, workers);
    }

    /** The analyses behind this may be slow, so it is asked only of queries that have turned out hard. */
    boolean appliesTo(int query) {
        return applies.computeIfAbsent(
                query,
                index -> engine.decline(model, model.query(index)).isEmpty()
                        && definition.applies().test(model, model.query(index)));
    }

    DroppedSearch lastDropped(int query) {
        return dropped.getOrDefault(query, DroppedSearch.NONE);
    }

    boolean savesSearches() {
        return role == Role.LEADER && engine.capabilities.contains(Capability.SAVED_SEARCHES);
    }
}
