package org.dcdd.job;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import org.dcdd.runtime.budget.StopException;

/** Measures how full this process's heap is. */
public final class HeapUsage {
    private static final double COLLECT_ABOVE = 0.88;
    private static final double EXHAUSTED_ABOVE = 0.83;

    private static final int BUDGET_PERCENT = 70;

    private HeapUsage() {}

    /** Returns the bytes that a job may hold if no limit is given. */
    public static long defaultBudget() {
        return Runtime.getRuntime().maxMemory() / 100 * BUDGET_PERCENT;
    }

    /** Returns the bytes that have survived a garbage collection. Some may be garbage by now. */
    public static long survivingBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool ->
                        pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
    }

    /** Tells whether work must stop now. In a full heap, the allocation that fails may be one of Akka's own. */
    public static boolean isNearlyExhausted() {
        Runtime runtime = Runtime.getRuntime();
        // A heap that is sized from the budget has no room to spare, and no checkpoint to protect. The cheap tests come
        // first, because the management classes are slow to load.
        if (StopException.heapFollowsBudget()
                || runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() / 3
                || oldGenerationShare() < COLLECT_ABOVE) {
            return false;
        }
        System.gc();
        return oldGenerationShare() > EXHAUSTED_ABOVE;
    }

    /**
     * Returns the used fraction of the old generation, the only pool that supports thresholds. Once it is full, live
     * objects pile up in the young generation, where they cannot be told from garbage.
     */
    private static double oldGenerationShare() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .map(MemoryPoolMXBean::getUsage)
                .mapToDouble(usage -> (double) usage.getUsed()
                        / (usage.getMax() > 0
                                ? usage.getMax()
                                : Runtime.getRuntime().maxMemory()))
                .max()
                .orElse(0);
    }
}
