package org.dcdd.protocol;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;

/**
 * The cluster's answer to a {@link Request}. All but {@link Queued}, {@link Progress}, {@link Answered} and {@link
 * Keep} end their request.
 */
public sealed interface Reply {
    /** @param ahead how many jobs are running or waiting before this one */
    record Queued(long job, int ahead) implements Reply {}

    /** The figures are those of {@link org.dcdd.api.Progress}. */
    record Progress(
            long job, BigInteger discreteStates, long exploredStates, long waitingStates, long bytes, String activity)
            implements Reply {
        /** A cluster of the first release sends no activity. */
        public Progress {
            activity = Objects.requireNonNullElse(activity, "");
        }

        public Progress(long job, BigInteger discreteStates, long exploredStates, long waitingStates, long bytes) {
            this(job, discreteStates, exploredStates, waitingStates, bytes, "");
        }
    }

    /**
     * The results of the next queries in order, while later ones are still being searched. {@link Finished} repeats
     * them.
     *
     * @param first the index of the first result's query, from 0
     */
    record Answered(long job, int first, List<QueryResult> results) implements Reply {}

    /**
     * Asks the client to read, write or commit part of a checkpoint, as one call of a {@link
     * org.dcdd.api.CheckpointKeeper}. The job waits for the client's {@link Request.Kept}.
     *
     * @param record the record to write; empty for the other actions
     */
    @SuppressWarnings("ArrayRecordComponent") // Records are large, and never compared.
    record Keep(long job, Action action, byte[] record) implements Reply {
        /** The method of the {@link org.dcdd.api.CheckpointKeeper} to call. */
        public enum Action {
            READ,
            WRITE,
            COMMIT
        }
    }

    /** One result for each query, in their order. */
    record Finished(long job, List<QueryResult> results, List<String> warnings) implements Reply {}

    /** @param silent the addresses of members that did not answer */
    record Status(List<MemberStatus> members, List<String> silent, List<JobStatus> jobs) implements Reply {}

    /** The number by which later requests name the store. */
    record StoreOpened(long store) implements Reply {}

    /**
     * For each zone, whether the zones stored under its key cover it. True is certain. False means only that no single
     * stored zone includes it.
     */
    record Covered(List<Boolean> covered) implements Reply {}

    /**
     * @param members one share for each member, whose discrete bytes count the index from keys to zones, without the
     *     keys' text
     */
    record StoreStatistics(long keys, long nodes, long zoneBytes, List<Statistics.Share> members) implements Reply {}

    /** The request has been carried out. */
    record Done() implements Reply {}

    /** The request is faulty or cannot be honoured, and nothing was done. */
    record Refused(String reason) implements Reply {}

    /** The connection failed, or a member did. The job or the store is gone. */
    record Lost(String reason) implements Reply {}
}
