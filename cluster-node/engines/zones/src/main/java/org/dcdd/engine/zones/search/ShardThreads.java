package org.dcdd.engine.zones.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.dcdd.runtime.budget.LargeStackThread;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task for each of some lanes, and waits for them all. Each thread has its own lane, whose data are then in its
 * cache, and the caller's thread has the first. A thread that is done takes any lane that has not been begun, so nobody
 * waits for a thread that is asleep or has no core.
 */
final class ShardThreads implements AutoCloseable {
    /** A search that ends sooner is not worth starting a thread for. */
    private static final long ALONE_NANOS = 20_000_000;

    /** Until the first search's code is optimised, threads slow each other through the counters with which it is profiled. */
    private static final long WARM_AT = System.nanoTime() + 600_000_000;

    /** Waking takes so long, next to a round, that a thread first waits awake. */
    private static final long AWAKE_NANOS = 300_000;

    /** Tests set it, so that threads share the work of small models too. */
    private static final boolean SHARES_AT_ONCE = Boolean.getBoolean("dcdd.threadsAtOnce");

    private final int lanes;
    private final long start = System.nanoTime();

    /** For each lane, the number of the last task that has been begun on it. */
    private final AtomicLongArray begun;

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final List<Thread> helpers = new ArrayList<>();
    private IntConsumer task = lane -> {};
    private Thread caller = Thread.currentThread();
    private volatile long taskNumber;
    private volatile boolean closed;

    ShardThreads(int lanes) {
        this.lanes = lanes;
        this.begun = new AtomicLongArray(lanes);
    }

    /** Whatever a task throws is thrown here. */
    void run(IntConsumer next) {
        long now = System.nanoTime();
        if (lanes > 1 && (SHARES_AT_ONCE || (now - start > ALONE_NANOS && now - WARM_AT > 0))) {
            share(next);
            return;
        }
        for (int lane = 0; lane < lanes; lane++) {
            next.accept(lane);
        }
    }

    private void share(IntConsumer next) {
        while (helpers.size() < lanes - 1) {
            int lane = helpers.size() + 1;
            helpers.add(LargeStackThread.start("dcdd-shard-" + lane, () -> serve(lane)));
        }
        task = next;
        caller = Thread.currentThread();
        unfinished.set(lanes);
        long number = taskNumber + 1;
        taskNumber = number;
        wakeHelpers();
        work(0, number);
        for (long since = System.nanoTime(); unfinished.get() > 0; ) {
            pause(since);
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void serve(int lane) {
        for (long done = 0; !closed; ) {
            for (long since = System.nanoTime(); taskNumber == done && !closed; ) {
                pause(since);
            }
            done = taskNumber;
            work(lane, done);
        }
    }

    private void work(int ownLane, long number) {
        for (int step = 0; step < lanes; step++) {
            int lane = (ownLane + step) % lanes;
            if (begun.get(lane) < number && begun.compareAndSet(lane, number - 1, number)) {
                try {
                    task.accept(lane);
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                }
                if (unfinished.decrementAndGet() == 0) {
                    LockSupport.unpark(caller);
                }
            }
        }
    }

    /** Yielding leaves the core to the compiler or to another member, if one wants it. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what the scheduler does.
    private static void pause(long since) {
        if (System.nanoTime() - since < AWAKE_NANOS) {
            Thread.yield();
        } else {
            LockSupport.park();
        }
    }

    private void wakeHelpers() {
        for (int at = 0; at < helpers.size(); at++) {
            LockSupport.unpark(helpers.get(at));
        }
    }

    @Override
    public void close() {
        closed = true;
        wakeHelpers();
    }
}
