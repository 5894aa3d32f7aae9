package org.dcdd.runtime.budget;

/** A limit has been reached, or somebody has asked the search to stop. What it has done so far is sound. */
public final class StopException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public static final String TIME_IS_UP = "the time limit was reached; raise --timeout";

    private final boolean endsJob;

    private StopException(String reason, boolean endsJob) {
        super(reason, null, false, false);
        this.endsJob = endsJob;
    }

    /** No further search may begin. */
    public static StopException job(String reason) {
        return new StopException(reason, true);
    }

    /** Another search may need less. */
    public static StopException search(String reason) {
        return new StopException(reason, false);
    }

    /** The reason to give if Java's heap fills before the budget does. */
    public static String heapIsFull() {
        if (heapFollowsBudget()) {
            return "out of memory: the run needs more than --max-memory allows; raise it";
        }
        return "out of memory, with " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB for Java's heap; raise it with DCDD_JAVA_OPTS=-Xmx..., or spread the search with --cluster";
    }

    /** Whether the launcher has made Java's heap just large enough for {@code --max-memory}, and nobody has changed that. */
    public static boolean heapFollowsBudget() {
        // Java rounds the size, and leaves out a part of the young generation.
        return Math.abs(Long.getLong("dcdd.heapMegabytes", Long.MIN_VALUE / 2)
                        - (Runtime.getRuntime().maxMemory() >> 20))
                < 8;
    }

    /** Whether a reason is that of a full heap or of an {@link MemoryBudget}. */
    public static boolean isForMemory(String reason) {
        return reason.startsWith("out of memory") || reason.contains(" has used up its memory budget ");
    }

    /** Whether a reason is that the time or the memory has run out. */
    public static boolean isForLimit(String reason) {
        return reason.startsWith(TIME_IS_UP) || isForMemory(reason);
    }

    public boolean endsJob() {
        return endsJob;
    }
}
