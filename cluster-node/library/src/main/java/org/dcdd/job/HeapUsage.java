package org.dcdd.job;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import org.dcdd.runtime.budget.StopException;

/** How full this process's heap is. */
public final class HeapUsage {
    private static final double COLLECT_ABOVE = 0.88;
    private static final double EXHAUSTED_ABOVE = 0.83;

    private static final int BUDGET_PERCENT = 70;

    private HeapUsage() {}

    /** The bytes that a job may hold unless somebody says otherwise. */
    public static long defaultBudget() {
        return Runtime.getRuntime().maxMemory() / 100 * BUDGET_PERCENT;
    }

    /** The bytes that have outlived a collection. Some may be garbage by now. */
    public static long survivingBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool ->
                        pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
    }

    /** Work must stop before the heap is full, because the allocation that then fails may be one of Akka's own. */
    public static boolean isNearlyExhausted() {
        Runtime runtime = Runtime.getRuntime();
        // A heap that follows the budget has no room to spare, and no checkpoint to protect. The classes that know more
        // are slow to load.
        if (StopException.heapFollowsBudget()
                || runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() / 3
                || oldGenerationShare() < COLLECT_ABOVE) {
            return false;
        }
        System.gc();
        return oldGenerationShare() > EXHAUSTED_ABOVE;
    }

    /**
     * That of the old generation, the only pool that has thresholds. Once it is full, live objects pile up in the young
     * one, where they cannot be told from garbage.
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
