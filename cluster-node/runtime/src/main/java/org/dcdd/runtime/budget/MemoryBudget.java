package org.dcdd.runtime.budget;

import java.util.function.LongSupplier;
import org.dcdd.diagram.layer.ChainFailure;

/**
 * The memory that a search may use in one process or on one member.
 *
 * @param shortage the message for the user when the budget is used up
 * @param heldByLayer the bytes of the member's diagram layer, which runs on another thread and counts too
 */
public record MemoryBudget(long bytes, String shortage, LongSupplier heldByLayer) {
    /** With less than this free after a garbage collection, a search would do little but collect. */
    private static final int MIN_FREE_PERCENT = 10;

    private static final long SLACK_BYTES = 16 << 20;

    // The number of scratch matrices that any search needs: for each thread, and shared.
    private static final int MATRICES_PER_THREAD = 14;
    private static final int SHARED_MATRICES = 9;

    /** A round's successors are held in this many buffers and pools at once, counting spare capacity. */
    private static final int COPIES_OF_SUCCESSORS = 5;

    public static final MemoryBudget UNLIMITED = new MemoryBudget(1L << 56, "", () -> 0);

    public static MemoryBudget embedded(long bytes) {
        return new MemoryBudget(
                bytes,
                "the search has used up its memory budget of " + megabytes(bytes)
                        + "; raise --max-memory, or spread the search with --cluster",
                () -> 0);
    }

    public static MemoryBudget onMember(String address, long bytes, LongSupplier heldByLayer) {
        return new MemoryBudget(
                bytes,
                "the member " + address + " has used up its memory budget of " + megabytes(bytes)
                        + "; add members, or raise --max-memory",
                heldByLayer);
    }

    /** Formats without locale data, which takes long to load. */
    private static String megabytes(long bytes) {
        long tenths = Math.round(10.0 * bytes / (1 << 20));
        return tenths / 10 + "." + tenths % 10 + " MB";
    }

    /** The exception for work that cannot be distributed, so its message does not suggest a cluster. */
    public StopException exceededBy(String search) {
        return StopException.search(
                search + " has used up its memory budget of " + megabytes(bytes) + "; raise --max-memory");
    }

    /**
     * Checks the budget in the middle of a round, where a search cannot be saved. The check is lenient, so that the
     * search can reach the end of the round.
     *
     * @throws ChainFailure if a layer holds far too much
     */
    public void requireWithinReach(long heldByUnion) {
        if (heldByUnion - SLACK_BYTES - bytes / 2 > bytes) {
            throw new ChainFailure(shortage);
        }
    }

    /** The memory of a search's scratch matrices beyond the slack. It is zero unless there are hundreds of clocks. */
    public static long matrixBytes(int dimension, int threads) {
        long matrices = SHARED_MATRICES + (long) MATRICES_PER_THREAD * threads;
        return Math.max(0, matrices * Integer.BYTES * dimension * dimension - SLACK_BYTES);
    }

    /**
     * Call this before allocating the scratch matrices.
     *
     * @throws StopException if those of so many threads do not fit
     */
    public void requireRoomForMatrices(int dimension, int threads) {
        long needed = matrixBytes(dimension, threads);
        if (needed > bytes) {
            throw exceededBy("the search, which needs " + megabytes(needed) + " to work on zones over "
                    + (dimension - 1) + " clocks,");
        }
    }

    /** The number of threads whose scratch matrices fit in half of the budget, but at least one. */
    public int threadsThatFit(int dimension, int wanted) {
        int threads = wanted;
        while (threads > 1 && matrixBytes(dimension, threads) > bytes / 2) {
            threads--;
        }
        return threads;
    }

    /** The most words of successors that one thread may make in a round, even if they all come from one state. */
    public long maxSuccessorWords() {
        return (bytes / COPIES_OF_SUCCESSORS + SLACK_BYTES / 2) / Integer.BYTES;
    }

    /** The memory left beside a search. The slack lets a search that has only just fitted build its trace. */
    long remainingBeside(long held) {
        return Math.max(0, bytes - SLACK_BYTES - held) + SLACK_BYTES;
    }

    /** Whether a search that holds this much after a garbage collection should stop. */
    public boolean isNearlyUsedUpBy(long held) {
        return held > bytes - bytes / 100 * MIN_FREE_PERCENT;
    }
}
