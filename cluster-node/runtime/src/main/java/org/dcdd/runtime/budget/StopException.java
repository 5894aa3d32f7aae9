package org.dcdd.runtime.budget;

/** Stops a search at a limit or on request. The results so far are sound. */
public final class StopException extends RuntimeException {
    public static final String TIME_IS_UP = "the time limit was reached; raise --timeout";

    public static final String QUERY_TIME_IS_UP = "the query's time limit was reached; raise --query-timeout";

    private static final String NOT_NEEDED = "the search is no longer needed";

    private final boolean endsJob;

    private StopException(String reason, boolean endsJob) {
        super(reason, null, false, false);
        this.endsJob = endsJob;
    }

    /** Stops the whole job: no further search may begin. */
    public static StopException job(String reason) {
        return new StopException(reason, true);
    }

    /** Stops only the current search, since another may need less. */
    public static StopException search(String reason) {
        return new StopException(reason, false);
    }

    /** Stops a search that is not worth saving or measuring, because another has taken its place. */
    public static StopException discard() {
        return search(NOT_NEEDED);
    }

    /** The reason to give if Java's heap fills before the budget does. */
    public static String heapIsFull() {
        if (heapFollowsBudget()) {
            return "out of memory: the run needs more than --max-memory allows; raise it";
        }
        return "out of memory, with " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB for Java's heap; raise it with DCDD_JAVA_OPTS=-Xmx..., or spread the search with --cluster";
    }

    /** Whether Java's heap has the size that the launcher derived from {@code --max-memory}. */
    public static boolean heapFollowsBudget() {
        // Java rounds the size, and leaves out a part of the young generation.
        return Math.abs(Long.getLong("dcdd.heapMegabytes", Long.MIN_VALUE / 2)
                        - (Runtime.getRuntime().maxMemory() >> 20))
                < 8;
    }

    /** Whether a reason reports a full heap or an exhausted {@link MemoryBudget}. */
    public static boolean isForMemory(String reason) {
        return isForHeap(reason) || reason.contains(" has used up its memory budget ");
    }

    public static boolean isForHeap(String reason) {
        return reason.startsWith("out of memory");
    }

    /** Whether a reason reports that the time or the memory has run out. */
    public static boolean isForLimit(String reason) {
        return reason.startsWith(TIME_IS_UP) || isForMemory(reason);
    }

    public boolean endsJob() {
        return endsJob;
    }

    public boolean discardsSearch() {
        return NOT_NEEDED.equals(getMessage());
    }
}
