package org.dcdd.runtime.schedule;

import java.util.concurrent.Semaphore;
import org.dcdd.runtime.budget.LargeStackThread;
import org.jspecify.annotations.Nullable;

/**
 * A blocking computation that can be paused, as a coroutine. It has a thread of its own, and either that thread or the caller of
 * {@link #advance} runs, never both. So the two need no locks for what they share.
 */
final class PausableTask {
    private final Runnable work;
    private final Semaphore taskMayRun = new Semaphore(0);
    private final Semaphore callerMayRun = new Semaphore(0);

    private boolean begun;
    private boolean ended;
    private @Nullable Throwable failure;

    PausableTask(Runnable work) {
        this.work = work;
    }

    /** Runs the work until it pauses or ends, and tells whether it has ended. What the work throws is thrown here. */
    boolean advance() {
        if (begun) {
            taskMayRun.release();
        } else {
            LargeStackThread.start("dcdd-search", this::run);
            begun = true;
        }
        callerMayRun.acquireUninterruptibly();
        if (failure instanceof Error error) {
            throw error;
        } else if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return ended;
    }

    /** The work calls this to let {@link #advance} return, and goes on at the next call of that. */
    void pause() {
        callerMayRun.release();
        taskMayRun.acquireUninterruptibly();
    }

    boolean isPaused() {
        return begun && !ended;
    }

    private void run() {
        try {
            work.run();
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        } finally {
            ended = true;
            callerMayRun.release();
        }
    }
}
