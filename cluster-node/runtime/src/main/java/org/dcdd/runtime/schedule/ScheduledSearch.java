package org.dcdd.runtime.schedule;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.Search;
import org.jspecify.annotations.Nullable;

/** A search that the scheduler has begun, with the time that it has had. */
final class ScheduledSearch {
    final Search search;

    /** Those under which the search was planned. */
    final Assumptions assumptions;

    private final Consumer<ScheduledSearch> beforeClosingAtStop;

    /** Null if the search has all the time to itself, and so runs on the scheduler's own thread. */
    private final @Nullable PausableTask task;

    private long nanosOfEarlierTurns;
    private @Nullable Long startOfTurn;

    /** @param beforeClosingAtStop sees the search after it has been stopped, while it can still be saved */
    ScheduledSearch(
            Search search, Assumptions assumptions, Consumer<ScheduledSearch> beforeClosingAtStop, boolean pausable) {
        this.search = search;
        this.assumptions = assumptions;
        this.beforeClosingAtStop = beforeClosingAtStop;
        this.task = pausable ? new PausableTask(this::runAndClose) : null;
    }

    /** Runs the search for one turn, and tells whether it has ended. A search that ends or throws is closed. */
    boolean advance(BooleanSupplier sliceIsOver) {
        setTurn(System.nanoTime());
        try {
            if (task != null) {
                return task.advance(sliceIsOver);
            }
            runAndClose();
            return true;
        } finally {
            setTurn(null);
        }
    }

    private void runAndClose() {
        try {
            search.run();
        } catch (StopException stop) {
            beforeClosingAtStop.accept(this);
            throw stop;
        } finally {
            search.close();
        }
    }

    void pauseIfSliceIsOver() {
        if (task != null) {
            task.pauseIfSliceIsOver();
        }
    }

    boolean isPaused() {
        return task != null && task.isPaused();
    }

    private synchronized void setTurn(@Nullable Long start) {
        nanosOfEarlierTurns = time().toNanos();
        startOfTurn = start;
    }

    /** Any thread may ask. */
    synchronized Duration time() {
        return Duration.ofNanos(nanosOfEarlierTurns + (startOfTurn == null ? 0 : System.nanoTime() - startOfTurn));
    }
}
