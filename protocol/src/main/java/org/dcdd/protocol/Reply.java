package org.dcdd.protocol;

import java.math.BigInteger;
import java.util.List;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;

/** What the service answers. All but {@link Queued}, {@link Progress}, {@link Answered} and {@link Keep} end their request. */
public sealed interface Reply {
    /** @param ahead how many jobs are running or waiting before this one */
    record Queued(long job, int ahead) implements Reply {}

    /** The figures are those of {@link org.dcdd.api.Progress}. */
    record Progress(long job, BigInteger discreteStates, long exploredStates, long waitingStates, long bytes)
            implements Reply {}

    /**
     * The results of the next queries in order, while later ones are still being searched. {@link Finished} repeats them.
     *
     * @param first the index of the first result's query, from 0
     */
    record Answered(long job, int first, List<QueryResult> results) implements Reply {}

    /**
     * Asks for one call of a {@link org.dcdd.api.CheckpointKeeper}.
     *
     * @param record what is to be written; otherwise empty
     */
    @SuppressWarnings("ArrayRecordComponent") // Records are large, and never compared.
    record Keep(long job, Action action, byte[] record) implements Reply {
        /** Which method is meant. */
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

    /** For each zone, whether those under its key cover it. True is certain. False means that no single one does. */
    record Covered(List<Boolean> covered) implements Reply {}

    /** @param members a share's discrete bytes lead from keys to zones, and leave out the keys' text */
    record StoreStatistics(long keys, long nodes, long zoneBytes, List<Statistics.Share> members) implements Reply {}

    /** The request has been carried out. */
    record Done() implements Reply {}

    /** The request is faulty or cannot be honoured, and nothing was done. */
    record Refused(String reason) implements Reply {}

    /** The connection failed, or a member did. The job or the store is gone. */
    record Lost(String reason) implements Reply {}
}
