package org.dcdd.runtime.schedule;

import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.api.Progress;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.ProcessorMeter;
import org.dcdd.runtime.budget.ProcessorTime;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.ProgressCurve;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/** A search that the scheduler has begun, with the time and the memory that it has had. */
final class ScheduledSearch {
    /** The scheduler's part in a search's progress reports. It is called on the search's thread. */
    interface Observer {
        /** Returns whether the search must pause even if its slice is not over. It may throw to stop the search. */
        boolean reported(ScheduledSearch search);

        /** The search is between two steps of its own work, where it may be saved. */
        void atSafePoint(ScheduledSearch search);

        /** The search has been stopped, and can still be saved. */
        void beforeClosingAtStop(ScheduledSearch search);
    }

    final ScheduledMethod method;
    final WorkerGroup workers;
    final Search search;

    /** Those under which the search was planned. */
    final Assumptions assumptions;

    final ProgressCurve curve = new ProgressCurve();

    /** Its time for each second of a leading search. */
    double share = 1;

    /** Its time so far, each slice divided by its share. The search with the least has the next turn. */
    double weightedNanos;

    /** The memory that counts as its own before it holds that much. */
    long reservedBytes;

    private final SchedulingPolicy policy;
    private final Observer observer;
    private final PausableTask task = new PausableTask(this::runAndClose);
    private volatile Progress latest = new Progress(BigInteger.ZERO, 0, 0, 0);

    /** It is read from the search's thread whenever that pauses or ends. */
    private volatile ProcessorTime processorTime = ProcessorTime.ZERO;

    private @Nullable StopException stop;
    private long nanosOfEarlierTurns;
    private long startOfTurn;
    private boolean hasTurn;

    ScheduledSearch(
            ScheduledMethod method,
            WorkerGroup workers,
            SchedulingPolicy policy,
            Consumer<String> warnings,
            Observer observer,
            Function<SearchContext, Search> planner) {
        this.method = method;
        this.workers = workers;
        this.policy = policy;
        this.observer = observer;

        LimitChecker limits = new LimitChecker(
                this::pauseOrStop, workers.budgets().get(0), workers.budgets().size());
        ProgressListener progress = now -> {
            limits.report(now);
            observer.atSafePoint(this);
        };
        this.search = planner.apply(
                new SearchContext(method.model, method.options, workers, warnings, progress, limits, this::isHard));
        this.assumptions = method.model.assumptions();
    }

    /** Runs the search for one turn, and tells whether it has ended. A search that ends or throws is closed. */
    boolean advance() {
        beginTurn();
        try {
            return task.advance();
        } finally {
            endTurn();
            curve.add(nanos() / 1e9, latest);
        }
    }

    private boolean isHard() {
        return method.role == ScheduledMethod.Role.HELPER
                || nanos() >= policy.headStart().toNanos();
    }

    private void runAndClose() {
        try {
            search.run();
        } catch (StopException stopped) {
            if (!stopped.discardsSearch()) {
                observer.beforeClosingAtStop(this);
            }
            throw stopped;
        } finally {
            search.close();
            processorTime = ProcessorMeter.ofThisThread().read();
        }
    }

    private void pauseOrStop(Progress now) {
        latest = now;
        if (stop == null
                && (observer.reported(this)
                        || policy.clock().getAsLong() - startOfTurn
                                >= policy.slice().toNanos())) {
            processorTime = ProcessorMeter.ofThisThread().read();
            task.pause();
        }
        if (stop != null) {
            throw stop;
        }
    }

    /** From now on, each report of the search throws this. */
    void requestStop(StopException reason) {
        stop = reason;
    }

    boolean isPaused() {
        return task.isPaused();
    }

    Progress latest() {
        return latest;
    }

    /** The memory that it holds on each of its members. Beyond its budget, it is about to free some or to fail. */
    long bytes() {
        return Math.min(
                latest.bytes() / workers.budgets().size(),
                workers.budgets().get(0).bytes());
    }

    private synchronized void beginTurn() {
        startOfTurn = policy.clock().getAsLong();
        hasTurn = true;
    }

    private synchronized void endTurn() {
        nanosOfEarlierTurns = nanos();
        hasTurn = false;
    }

    /** The time of all its turns. Any thread may ask. */
    synchronized long nanos() {
        return nanosOfEarlierTurns + nanosOfThisTurn();
    }

    synchronized long nanosOfThisTurn() {
        return hasTurn ? policy.clock().getAsLong() - startOfTurn : 0;
    }

    /** As {@link Search#results}, with the name of the engine and the processor time. */
    Map<Integer, Result> results(@Nullable Answer otherwise) {
        Map<Integer, Result> found = new TreeMap<>(search.results(otherwise));
        found.replaceAll((query, result) -> result.madeBy(method.engine.name, processorTime));
        return found;
    }

    /** The results that a paused search will not change. It may still be looking for the trace of another. */
    Map<Integer, Result> finalResults() {
        Map<Integer, Result> found = results(null);
        found.values().removeIf(result -> result.answer().awaitsTrace());
        return found;
    }
}
