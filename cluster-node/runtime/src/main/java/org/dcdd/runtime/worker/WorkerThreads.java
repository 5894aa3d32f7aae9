package org.dcdd.runtime.worker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.dcdd.diagram.layer.ParallelLoop;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.budget.ProcessorMeter;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task once for each part of a member's work, in parallel, and waits for all. Each thread prefers one part, whose
 * data then stay in its cache; the calling thread has the first. A thread that is done takes any part that has not
 * been started, so no thread waits for one that is asleep or has no core.
 *
 * <p>The caller's {@link ProcessorMeter} counts the parts as if each had a core, and does not count waiting.
 */
public final class WorkerThreads implements ParallelLoop, AutoCloseable {
    /** A search that ends sooner is not worth starting a thread for. */
    private static final long SINGLE_THREADED_NANOS = 20_000_000;

    private static final long FIRST_USE = System.nanoTime();

    /**
     * Until the JIT compiler has optimised the search, it needs a core, and threads slow each other down through its
     * profiling counters. So the first search runs on one thread for this time, divided by the number of threads that wait.
     */
    private static final long JIT_WAIT_NANOS = 1_200_000_000;

    /** Waking a thread is slow compared with a round, so a thread spins this long before it parks. */
    private static final long SPIN_NANOS = 300_000;

    /** Tests set this property, so that small models run in parallel too. */
    private static final boolean PARALLEL_AT_ONCE = Boolean.getBoolean("dcdd.threadsAtOnce");

    private final int partCount;
    private final long start = System.nanoTime();

    /** For each part, the number of the last task that a thread has started on it. */
    private final AtomicLongArray lastClaimedTask;

    /** The processor time of each part in the last task. */
    private final long[] nanosOfPart;

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final List<Thread> threads = new ArrayList<>();
    private IntConsumer task = part -> {};
    private Thread caller = Thread.currentThread();
    private volatile long taskNumber;
    private volatile boolean closed;

    public WorkerThreads(int partCount) {
        this.partCount = partCount;
        this.lastClaimedTask = new AtomicLongArray(partCount);
        this.nanosOfPart = new long[partCount];
    }

    /** Rethrows the first exception that the task throws. */
    public void run(IntConsumer next) {
        if (isParallel()) {
            long before = ProcessorMeter.threadNanos();
            runInParallel(next);
            countPartsSince(before);
        } else {
            SEQUENTIAL.forEach(partCount, next);
        }
    }

    private boolean isParallel() {
        long now = System.nanoTime();
        return partCount > 1
                && (PARALLEL_AT_ONCE
                        || (now - start > SINGLE_THREADED_NANOS && now - FIRST_USE > JIT_WAIT_NANOS / partCount));
    }

    private void countPartsSince(long callerNanosBefore) {
        long work = 0;
        long span = 0;
        for (long nanos : nanosOfPart) {
            work += nanos;
            span = Math.max(span, nanos);
        }
        ProcessorMeter.ofThisThread().replace(ProcessorMeter.threadNanos() - callerNanosBefore, work, span);
    }

    /** Each index goes to the thread that is free first. */
    @Override
    public void forEach(int count, IntConsumer each) {
        if (!isParallel()) {
            SEQUENTIAL.forEach(count, each);
            return;
        }
        long before = ProcessorMeter.threadNanos();
        long[] nanosOfIndex = new long[count];
        AtomicInteger next = new AtomicInteger();
        runInParallel(part -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                long begun = ProcessorMeter.threadNanos();
                each.accept(index);
                nanosOfIndex[index] = ProcessorMeter.threadNanos() - begun;
            }
        });
        divideAsWithEnoughCores(nanosOfIndex);
        countPartsSince(before);
    }

    /** With fewer cores than threads, the few threads that run take all indices, which says nothing about the span. */
    private void divideAsWithEnoughCores(long[] nanosOfIndex) {
        Arrays.fill(nanosOfPart, 0);
        for (long nanos : nanosOfIndex) {
            int freeFirst = 0;
            for (int part = 1; part < partCount; part++) {
                freeFirst = nanosOfPart[part] < nanosOfPart[freeFirst] ? part : freeFirst;
            }
            nanosOfPart[freeFirst] += nanos;
        }
    }

    private void runInParallel(IntConsumer next) {
        while (threads.size() < partCount - 1) {
            int part = threads.size() + 1;
            threads.add(LargeStackThread.start("dcdd-worker-" + part, () -> serve(part)));
        }
        task = next;
        caller = Thread.currentThread();
        unfinished.set(partCount);
        long number = taskNumber + 1;
        taskNumber = number;
        wakeThreads();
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

    private void serve(int part) {
        for (long done = 0; !closed; ) {
            for (long since = System.nanoTime(); taskNumber == done && !closed; ) {
                pause(since);
            }
            done = taskNumber;
            work(part, done);
        }
    }

    private void work(int ownPart, long number) {
        for (int step = 0; step < partCount; step++) {
            int part = (ownPart + step) % partCount;
            if (lastClaimedTask.get(part) < number && lastClaimedTask.compareAndSet(part, number - 1, number)) {
                long before = ProcessorMeter.threadNanos();
                try {
                    task.accept(part);
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                }
                nanosOfPart[part] = ProcessorMeter.threadNanos() - before;
                if (unfinished.decrementAndGet() == 0) {
                    LockSupport.unpark(caller);
                }
            }
        }
    }

    /** Yielding leaves the core to the compiler or to another member, if one wants it. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what the scheduler does.
    private static void pause(long since) {
        if (System.nanoTime() - since < SPIN_NANOS) {
            Thread.yield();
        } else {
            LockSupport.park();
        }
    }

    private void wakeThreads() {
        for (int at = 0; at < threads.size(); at++) {
            LockSupport.unpark(threads.get(at));
        }
    }

    @Override
    public void close() {
        closed = true;
        wakeThreads();
    }
}
