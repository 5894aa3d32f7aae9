package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.dcdd.api.CheckpointKeeper;

/** Keeps the checkpoints of one run in memory. */
public final class InMemoryCheckpoints implements CheckpointKeeper {
    private final Iterator<byte[]> unread;
    private List<byte[]> committed;
    private List<byte[]> pending = new ArrayList<>();

    /** @param start the records of the checkpoint to resume from; empty if there is none */
    public InMemoryCheckpoints(List<byte[]> start) {
        this.unread = start.iterator();
        this.committed = start;
    }

    @Override
    public byte[] read() {
        return unread.hasNext() ? unread.next() : new byte[0];
    }

    @Override
    public void write(byte[] record) {
        pending.add(record);
    }

    @Override
    public void commit() {
        committed = pending;
        pending = new ArrayList<>();
    }

    /** Returns the records of the latest complete checkpoint. */
    public List<byte[]> committed() {
        return committed;
    }
}
