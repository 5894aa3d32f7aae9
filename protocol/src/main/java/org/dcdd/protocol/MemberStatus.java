package org.dcdd.protocol;

import java.util.List;

/**
 * One member, at one moment.
 *
 * @param budgetBytes what one job may hold here
 * @param heapBytes the part of the Java heap that has outlived a garbage collection
 */
public record MemberStatus(
        String address, boolean coordinator, int threads, long budgetBytes, long heapBytes, List<Holding> holdings) {

    /**
     * A member's part of a job or a store.
     *
     * @param kind {@code job} or {@code store}
     */
    public record Holding(String kind, long id, int firstType, int lastType, long bytes) {}
}
