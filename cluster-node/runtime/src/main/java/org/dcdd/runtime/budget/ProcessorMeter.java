package org.dcdd.runtime.budget;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * Counts the {@link ProcessorTime} of one thread, together with that of the threads and members that it has waited for.
 * Only that thread may use it.
 */
public final class ProcessorMeter {
    private static final ThreadLocal<ProcessorMeter> OF_THREAD = ThreadLocal.withInitial(ProcessorMeter::new);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    // What must be added to the thread's own time.
    private long addedWork;
    private long addedSpan;

    private ProcessorMeter() {}

    public static ProcessorMeter ofThisThread() {
        return OF_THREAD.get();
    }

    /** The processor time of the calling thread alone, or 0 where Java cannot tell. */
    public static long threadNanos() {
        return THREADS.isCurrentThreadCpuTimeSupported() ? Math.max(0, THREADS.getCurrentThreadCpuTime()) : 0;
    }

    /** The time since the thread began. */
    public ProcessorTime read() {
        long own = threadNanos();
        return new ProcessorTime(own + addedWork, own + addedSpan);
    }

    /** Counts a phase that others have run, or shared, instead of the thread's own time during it. */
    public void replace(long ownNanos, long work, long span) {
        addedWork += work - ownNanos;
        addedSpan += span - ownNanos;
    }
}
