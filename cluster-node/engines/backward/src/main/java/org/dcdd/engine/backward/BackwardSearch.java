package org.dcdd.engine.backward;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.zone.BoundOverflowException;
import org.jspecify.annotations.Nullable;

/** The backward search for one query. It builds the control graph, unless it can reuse that of an earlier search. */
final class BackwardSearch implements Search {
    /** The data that one search passes on to later searches of the same job. */
    static final class Reusable {
        /** Null while a search uses the solver, because a paused search may be in the middle of walking its graph. */
        private @Nullable BackwardSolver solver;

        /** The progress of each query. A verdict may already be known when the replay of its trace causes a restart. */
        private final Map<Integer, QueryProgress> progress = new HashMap<>();
    }

    private final SearchContext context;
    private final int query;
    private final Reusable reusable;
    private final QueryProgress progress;
    private boolean hasGraph;

    BackwardSearch(SearchContext context, int query, Reusable reusable) {
        this.context = context;
        this.query = query;
        this.reusable = reusable;
        this.progress = new QueryProgress(context.workers(), context.progress());
        Optional.ofNullable(reusable.progress.put(query, progress))
                .flatMap(QueryProgress::answer)
                .ifPresent(progress::setAnswer);
    }

    @Override
    public List<Integer> queries() {
        return List.of(query);
    }

    @Override
    public void run() {
        context.budget()
                .requireRoomForMatrices(context.model().declared().clocks().size(), 1);
        try {
            BackwardSolver solver = takeSolver().orElseGet(() -> new BackwardSolver(context, progress));
            hasGraph = true;
            try {
                solver.answer((Query.Reach) context.model().query(query).property(), context, progress);
            } finally {
                reusable.solver = solver;
            }
        } catch (BoundOverflowException overflow) {
            progress.setAnswer(Answer.unknown(overflow));
        }
        progress.finish();
    }

    private Optional<BackwardSolver> takeSolver() {
        Optional<BackwardSolver> previous = Optional.ofNullable(reusable.solver);
        reusable.solver = null;
        return previous.filter(
                solver -> solver.assumptions().equals(context.model().assumptions()));
    }

    @Override
    public Map<Integer, Result> results(@Nullable Answer otherwise) {
        return progress.answer()
                .or(() -> Optional.ofNullable(otherwise))
                .map(answer -> Map.of(query, new Result(context.model().query(query), answer, progress.statistics())))
                .orElse(Map.of());
    }

    /** A control graph that is too large for one query is too large for all. */
    @Override
    public boolean failsAllQueries() {
        return !hasGraph;
    }
}
