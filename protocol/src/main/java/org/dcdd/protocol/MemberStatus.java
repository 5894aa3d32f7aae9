package org.dcdd.protocol;

import java.util.List;

/**
 * The current state of one cluster member.
 *
 * @param budgetBytes the memory that one job may use on this member
 * @param heapBytes the part of the Java heap that has outlived a garbage collection
 */
public record MemberStatus(
        String address, boolean coordinator, int threads, long budgetBytes, long heapBytes, List<Holding> holdings) {

    /**
     * The part of a job or a zone store that a member holds: the diagram's levels from {@code firstType} to {@code
     * lastType}, and the memory in use.
     *
     * @param kind {@code job} or {@code store}
     */
    public record Holding(String kind, long id, int firstType, int lastType, long bytes) {}
}
