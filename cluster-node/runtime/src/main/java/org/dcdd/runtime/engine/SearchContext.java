package org.dcdd.runtime.engine;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.model.Network;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.worker.WorkerGroup;

/**
 * All that the runtime gives a search.
 *
 * @param warnings hears of anything that the user should know but that changes no verdict
 * @param progress must be told often how far the search has come
 * @param limits for work that has no progress of its own to report, such as building a trace
 * @param isHard whether the queries have outlasted the head start, so that costly reductions may pay
 */
public record SearchContext(
        AnalysedModel model,
        JobOptions options,
        WorkerGroup workers,
        Consumer<String> warnings,
        ProgressListener progress,
        LimitChecker limits,
        BooleanSupplier isHard) {
    public SearchContext withProgress(ProgressListener other) {
        return new SearchContext(model, options, workers, warnings, other, limits, isHard);
    }

    public SearchContext withModel(AnalysedModel other) {
        return new SearchContext(other, options, workers, warnings, progress, limits, isHard);
    }

    public TraceKind traces() {
        return options.get(CommonOptions.TRACE);
    }

    public boolean wantsTraces() {
        return traces() != TraceKind.NONE;
    }

    /** The memory for what runs on the search's own thread. On a cluster it is that of the first member. */
    public MemoryBudget budget() {
        return workers.budgets().get(0);
    }

    /** The answer if the network has no initial state: an error in UPPAAL's language, and only a warning in TChecker's. */
    public Optional<Answer> withoutInitialState() {
        if (model.declared().language() == Network.Language.UPPAAL) {
            return Optional.of(Answer.of(Verdict.ERROR, "the initial state breaks an invariant"));
        }
        warnings.accept("no initial state satisfies its invariant, so nothing is reachable");
        return Optional.empty();
    }
}
