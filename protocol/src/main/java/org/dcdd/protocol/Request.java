package org.dcdd.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.dcdd.api.Job;

/** What a client can ask. Instead of the replies named here, any request may get a refusal or a loss. */
public sealed interface Request {
    /** Gets {@link Reply.Queued}, then any number of {@link Reply.Progress} and {@link Reply.Answered}, and then {@link Reply.Finished}. */
    record Submit(Job job) implements Request {
        public Submit {
            requireNonNull(job, "there is no job");
        }
    }

    /** As {@link Submit}, for a job with checkpoints. It also gets {@link Reply.Keep}, each of which must be answered. */
    record SubmitKept(Job job) implements Request {
        public SubmitKept {
            requireNonNull(job, "there is no job");
        }
    }

    /**
     * Answers a {@link Reply.Keep}, and gets {@link Reply.Done}.
     *
     * @param record what was read; otherwise empty
     */
    @SuppressWarnings("ArrayRecordComponent") // Records are large, and never compared.
    record Kept(long job, byte[] record) implements Request {
        public Kept {
            requireNonNull(record, "there is no record");
        }
    }

    /** * Gets {@link Reply.Done}. A running job finishes with its open queries unknown, and a waiting one is refused. A job
     * that has ended, or is another client's, stays as it is.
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

    /** Gets {@link Reply.Covered} for the store as it was before, and adds the zones that it did not cover. */
    record AddZones(long store, List<Zone.Keyed> zones) implements Request {
        public AddZones {
            zones = List.copyOf(zones);
        }
    }

    /** Frees garbage and evens out the members, as a store also does by itself. Gets {@link Reply.Done}. */
    record Collect(long store) implements Request {}

    /** Frees garbage, and gets {@link Reply.StoreStatistics}. */
    record MeasureStore(long store) implements Request {}

    /** Gets {@link Reply.Done}. */
    record CloseStore(long store) implements Request {}
}
