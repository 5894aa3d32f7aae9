package org.dcdd.runtime.schedule;

/**
 * A search that was dropped for lack of progress. The next try gets at least twice its time, so no answer is lost for
 * good. That try waits until the leader's time has grown fourfold, so the method's share of the time falls.
 *
 * @param nanos the time that it had had
 * @param leaderNanos the time that the leader had had for the query
 */
record DroppedSearch(long nanos, long leaderNanos) {
    static final DroppedSearch NONE = new DroppedSearch(0, 0);

    private static final int LEADER_FACTOR = 4;
    private static final int OWN_FACTOR = 2;

    boolean allowsNextTry(QueryStatus query) {
        return query.fallback() != null || query.leaderNanos >= LEADER_FACTOR * leaderNanos;
    }

    boolean allowsDropping(ScheduledSearch nextTry) {
        return nextTry.nanos() >= OWN_FACTOR * nanos;
    }
}
