package org.dcdd.runtime.schedule;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.PortfolioMethod;
import org.dcdd.runtime.engine.ProgressCurve;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.LocalWorkerGroup;
import org.dcdd.runtime.worker.WorkerGroup;

/**
 * The methods of one job, and the rules for which of them works on which query. The job's own engine leads. The others
 * join a query after a head start, and run in the scheduler's process unless one takes over the members.
 */
final class Portfolio {
    /** Beside a cluster's search, the scheduler's process gives other searches 1/n of its member's memory. */
    private static final int SHARE_OF_MEMBER = 4;

    final ScheduledMethod leader;

    private final List<ScheduledMethod> others = new ArrayList<>();
    private final WorkerGroup inThisProcess;
    private final JobOptions options;

    Portfolio(EngineProvider engine, AnalysedModel model, JobOptions options, WorkerGroup workers) {
        this.options = options;
        leader = ScheduledMethod.of(ScheduledMethod.Role.LEADER, engine, model, options, workers);
        inThisProcess = workers.mostOpenSearches() > 1
                ? workers
                : new LocalWorkerGroup(
                        List.of(MemoryBudget.embedded(workers.budgets().get(0).bytes() / SHARE_OF_MEMBER)),
                        workers.topology().slots().get(0).threads());
    }

    void addHelpers(EngineProvider engine) {
        for (PortfolioMethod method : engine.portfolioMethods(options)) {
            others.add(new ScheduledMethod(
                    ScheduledMethod.Role.HELPER, engine, method, leader.model, options, inThisProcess));
        }
    }

    /** Lets waiting queries have a search although the leader can have only one. */
    void addTrials() {
        others.add(
                0, ScheduledMethod.of(ScheduledMethod.Role.TRIAL, leader.engine, leader.model, options, inThisProcess));
    }

    List<ScheduledMethod> others() {
        return others;
    }

    void admit(int query) {
        leader.waiting.add(query);
        others.forEach(method -> method.waiting.add(query));
    }

    void withdraw(int query) {
        leader.waiting.remove(query);
        others.forEach(method -> method.waiting.remove(query));
    }

    /**
     * The share that a method other than the leader should have for a query now, or 0 if it should not work on it.
     *
     * @param own the progress of its search, which is empty if there is none yet
     */
    double share(ScheduledMethod method, QueryStatus query, ProgressCurve own) {
        if (method.role == ScheduledMethod.Role.TRIAL && !leader.waiting.contains(query.index)) {
            return 0;
        }
        double share = method.definition.share().of(leader.model.query(query.index), query.leaderCurve, own);
        if (query.fallback() == null || share == 0) {
            return share;
        }
        // A search that was doing better than the leader is worth waiting for.
        return query.isExtensionOver() && share < 1 ? 0 : Math.max(1, share);
    }
}
