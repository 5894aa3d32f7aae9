package org.dcdd.checker.backward;

import java.util.stream.LongStream;
import org.dcdd.diagram.memory.Batch;

/**
 * What a capsule has done and what it holds.
 *
 * @param explored the zones of its own states whose predecessors it has found
 * @param busyNanos the time that it has spent on orders
 */
record Account(long explored, long operations, long busyNanos, long graphBytes, long zoneBytes) {
    static final Account NOTHING = new Account(0, 0, 0, 0, 0);

    /** The work of two fixpoints, and the memory of the larger. */
    Account then(Account later) {
        Account larger = later.bytes() > bytes() ? later : this;
        return new Account(
                explored + later.explored,
                operations + later.operations,
                busyNanos + later.busyNanos,
                larger.graphBytes,
                larger.zoneBytes);
    }

    long bytes() {
        return graphBytes + zoneBytes;
    }

    void writeTo(Batch out) {
        LongStream.of(explored, operations, busyNanos, graphBytes, zoneBytes).forEach(out::writeLong);
    }

    static Account readFrom(Batch in) {
        return new Account(in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }
}
