package org.dcdd.runtime.budget;

import java.util.function.LongSupplier;
import org.dcdd.diagram.layer.ChainFailure;

/**
 * The memory that a search may hold in one place.
 *
 * @param shortage the reason to give when it is used up
 * @param heldByLayer what counts against it on another thread
 */
public record MemoryBudget(long bytes, String shortage, LongSupplier heldByLayer) {
    /** With less of it free than this after a collection, a search would do little but collect. */
    private static final int MIN_FREE_PERCENT = 10;

    private static final long SLACK_BYTES = 16 << 20;

    // How many matrices a search keeps for its own work, whatever it stores: on each thread, and beside them.
    private static final int MATRICES_PER_THREAD = 14;
    private static final int SHARED_MATRICES = 9;

    /** The successors of a round are held in so many batches and pools at once, if their spare room is counted. */
    private static final int COPIES_OF_SUCCESSORS = 5;

    public static final MemoryBudget UNLIMITED = new MemoryBudget(Long.MAX_VALUE, "", () -> 0);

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

    /** Without locale data, which takes long to load. */
    private static String megabytes(long bytes) {
        long tenths = Math.round(10.0 * bytes / (1 << 20));
        return tenths / 10 + "." + tenths % 10 + " MB";
    }

    /** For a search that cannot be spread. */
    public StopException exceededBy(String search) {
        return StopException.search(
                search + " has used up its memory budget of " + megabytes(bytes) + "; raise --max-memory");
    }

    /**
     * For the middle of a round, where a search cannot be saved. So it is given some leeway to reach the end of it.
     *
     * @throws ChainFailure if a layer holds far too much
     */
    public void requireWithinReach(long heldByUnion) {
        if (heldByUnion - SLACK_BYTES - bytes / 2 > bytes) {
            throw new ChainFailure(shortage);
        }
    }

    /** What the matrices that a search works on take, beyond the leeway. It is zero unless there are hundreds of clocks. */
    public static long matrixBytes(int dimension, int threads) {
        long matrices = SHARED_MATRICES + (long) MATRICES_PER_THREAD * threads;
        return Math.max(0, matrices * Integer.BYTES * dimension * dimension - SLACK_BYTES);
    }

    /** @throws StopException if the matrices of so many threads do not fit. It is to be called before they are made. */
    public void requireRoomForMatrices(int dimension, int threads) {
        long needed = matrixBytes(dimension, threads);
        if (needed > bytes) {
            throw exceededBy("the search, which needs " + megabytes(needed) + " to work on zones over "
                    + (dimension - 1) + " clocks,");
        }
    }

    /** At least one. Further threads may take half of the memory for their matrices. */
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

    /** For work beside a search that holds so much. The leeway lets a search that has only just fitted give its trace. */
    long remainingBeside(long held) {
        return Math.max(0, bytes - SLACK_BYTES - held) + SLACK_BYTES;
    }

    /** Whether a search that holds so much after a collection had better stop. */
    public boolean isNearlyUsedUpBy(long held) {
        return held > bytes - bytes / 100 * MIN_FREE_PERCENT;
    }
}
