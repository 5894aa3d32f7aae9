package org.dcdd.api;

/**
 * Storage for a job's checkpoints, which the caller provides. A checkpoint is a series of opaque records. No record is
 * empty. The job waits for each call, so a call may block. Calls never overlap.
 */
public interface CheckpointKeeper {
    /** The next record of the checkpoint to resume from, or an empty array at its end or if there is no checkpoint. */
    byte[] read();

    /** Appends a record to a new checkpoint. */
    void write(byte[] record);

    /** Replaces the last checkpoint by the records written since. Records that are never committed must be dropped. */
    void commit();
}
