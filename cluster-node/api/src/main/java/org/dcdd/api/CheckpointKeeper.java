package org.dcdd.api;

/**
 * Keeps a job's checkpoints, each as a series of records that only dcdd can read. No record is empty. The job waits for
 * each call, so one may take its time. No two calls overlap.
 */
public interface CheckpointKeeper {
    /** The next record of the checkpoint that the job is to go on from. It is empty at the end, or if there is none. */
    byte[] read();

    /** Appends a record to a new checkpoint. */
    void write(byte[] record);

    /** The new checkpoint is whole, and takes the place of the last. One that is never committed must be dropped. */
    void commit();
}
