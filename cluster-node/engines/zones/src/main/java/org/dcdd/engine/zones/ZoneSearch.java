package org.dcdd.engine.zones;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.jspecify.annotations.Nullable;

/** Runs one {@link Exploration}, and keeps its results, which stay readable after the exploration's memory is freed. */
final class ZoneSearch implements Search {
    /**
     * The planner's decisions for one exploration.
     *
     * @param leader the query that gave the exploration its precision
     * @param symmetries the symmetry of each query, or empty if symmetry reduction is off
     */
    record Setup(
            ResumeState.OpenQuery leader,
            Precision precision,
            SymmetryGroup group,
            Map<Integer, Goal.Plan> plans,
            Map<Integer, SymmetryAnalysis.Finding> symmetries,
            ZonePlanner.Variant variant) {}

    /** A saved search to resume. */
    record Checkpoint(ResumeState.SavedSearch summary, Iterator<WordBuffer> chunks) {}

    private final SearchContext context;
    private final Setup setup;
    private final @Nullable Checkpoint checkpoint;
    private final BiConsumer<Integer, Goal.Plan> nextPlans;
    private final Map<Integer, Goal.Outcome> outcomes = new ConcurrentHashMap<>();
    private final Map<Integer, SearchStatistics> finalStatistics = new ConcurrentHashMap<>();
    private final long resumedStates;
    private volatile SearchStatistics counts = SearchStatistics.NONE;
    private volatile List<String> reductions = List.of();
    private @Nullable Exploration exploration;
    private boolean stopped;
    private boolean mayRestart;

    /** @param nextPlans receives the plan of each query that needs another exploration */
    ZoneSearch(
            SearchContext context,
            Setup setup,
            @Nullable Checkpoint checkpoint,
            BiConsumer<Integer, Goal.Plan> nextPlans) {
        this.context = context;
        this.setup = setup;
        this.checkpoint = checkpoint;
        this.nextPlans = nextPlans;
        if (checkpoint != null) {
            counts = checkpoint.summary().mark().asStatistics();
        }
        resumedStates = counts.exploredStates();
        mayRestart = checkpoint == null
                && !context.model().assumptions().resetsDeadVariables()
                && !context.model().queries().contains(JobInput.EXPLORATION)
                && context.options().get(ZoneOptions.DEAD_VARIABLES) != ZoneOptions.DeadVariableReset.KEEP;
    }

    @Override
    public List<Integer> queries() {
        return List.copyOf(setup.plans().keySet());
    }

    @Override
    public void run() {
        context.budget()
                .requireRoomForMatrices(context.model().declared().clocks().size(), 1);
        restartIfDeadVariablesMatter();
        ProgressListener counting = now -> {
            counts = SearchStatistics.counted(now.discreteStates(), now.exploredStates());
            reductions = exploration == null ? reductions : exploration.reductions();
            context.progress().report(now);
            restartIfDeadVariablesMatter();
        };
        Exploration running = new Exploration(context.withProgress(counting), setup, checkpoint, this::record);
        exploration = running;
        if (checkpoint != null) {
            running.restore(checkpoint.summary(), checkpoint.chunks());
        }
        try {
            running.run();
        } catch (StopException stop) {
            stopped = !stop.discardsSearch();
            throw stop;
        } finally {
            counts = running.counts();
            reductions = running.reductions();
        }
        finalStatistics.putAll(running.statistics());
    }

    /** A short search keeps the model's own states, and does not pay for the analysis. */
    private void restartIfDeadVariablesMatter() {
        if (mayRestart
                && (context.isHard().getAsBoolean()
                        || context.options().get(ZoneOptions.DEAD_VARIABLES) == ZoneOptions.DeadVariableReset.RESET)) {
            mayRestart = false;
            if (!context.model().deadVariables(setup.group()).isEmpty()) {
                throw new Assumptions.DeadVariablesMatter();
            }
        }
    }

    private void record(int query, Goal.Outcome outcome) {
        outcomes.put(query, outcome);
        if (outcome instanceof Goal.Next next) {
            nextPlans.accept(query, next.plan());
        }
    }

    @Override
    public Map<Integer, Result> results(@Nullable Answer otherwise) {
        Map<Integer, Result> results = new TreeMap<>();
        for (int query : queries()) {
            if (outcomes.getOrDefault(query, otherwise == null ? null : new Goal.Done(otherwise))
                    instanceof Goal.Done done) {
                SearchStatistics statistics = finalStatistics.getOrDefault(query, counts);
                SymmetryAnalysis.Finding symmetry = setup.symmetries().get(query);
                Query asked = context.model().query(query);
                Result.Origin origin = new Result.Origin(resumedStates, symmetry, reductions);
                results.put(query, new Result(asked, done.answer(), statistics).withOrigin(origin));
            }
        }
        return results;
    }

    @Override
    public void withdraw(int query) {
        if (exploration != null) {
            exploration.withdraw(query);
        }
    }

    @Override
    public Optional<Snapshot> snapshot() {
        return Optional.ofNullable(exploration).flatMap(Exploration::snapshot);
    }

    /** A stopped search is measured only now, because measuring takes time and its checkpoint comes first. */
    @Override
    public void close() {
        try (Exploration closing = exploration) {
            exploration = null;
            if (stopped && closing != null) {
                finalStatistics.putAll(closing.statistics());
            }
        }
    }
}
