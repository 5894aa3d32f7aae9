package org.dcdd.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.dcdd.api.Job;

/**
 * A client's request to the cluster. Any request may get {@link Reply.Refused} or {@link Reply.Lost} instead of the
 * replies named here.
 */
public sealed interface Request {
    /**
     * Runs a job. Gets {@link Reply.Queued}, then any number of {@link Reply.Progress} and {@link Reply.Answered}, and
     * then {@link Reply.Finished}.
     */
    record Submit(Job job) implements Request {
        public Submit {
            requireNonNull(job, "there is no job");
        }
    }

    /**
     * Like {@link Submit}, for a job whose checkpoints the client stores ("keeps"). The client also gets {@link
     * Reply.Keep} messages, and must answer each with {@link Kept}.
     */
    record SubmitKept(Job job) implements Request {
        public SubmitKept {
            requireNonNull(job, "there is no job");
        }
    }

    /**
     * Tells a job that the client has done the checkpoint operation that a {@link Reply.Keep} asked for. Gets {@link
     * Reply.Done}.
     *
     * @param record the record that was read; empty for the other actions
     */
    @SuppressWarnings("ArrayRecordComponent") // Records are large, and never compared.
    record Kept(long job, byte[] record) implements Request {
        public Kept {
            requireNonNull(record, "there is no record");
        }
    }

    /**
     * Gets {@link Reply.Done}. A running job finishes with its open queries unknown, and a waiting one is refused. A
     * job that has ended, or is another client's, stays as it is.
     */
    record Cancel(long job) implements Request {}

    /** Gets {@link Reply.Status}. */
    record GetStatus() implements Request {}

    /** Gets {@link Reply.StoreOpened}. The store is one diagram over all members, and is this client's alone. */
    record OpenStore(int clocks) implements Request {}

    /** Gets {@link Reply.Covered}, and changes nothing. */
    record TestZones(long store, List<Zone.Keyed> zones) implements Request {
        public TestZones {
            zones = List.copyOf(zones);
        }
    }

    /** Adds the zones that the store does not cover. Gets {@link Reply.Covered} for the store as it was before. */
    record AddZones(long store, List<Zone.Keyed> zones) implements Request {
        public AddZones {
            zones = List.copyOf(zones);
        }
    }

    /** Garbage-collects and rebalances a store, which also does so by itself. Gets {@link Reply.Done}. */
    record Collect(long store) implements Request {}

    /** Garbage-collects a store, and gets {@link Reply.StoreStatistics}. */
    record MeasureStore(long store) implements Request {}

    /** Gets {@link Reply.Done}. */
    record CloseStore(long store) implements Request {}
}
