package org.dcdd.engine.backward;

import java.util.stream.LongStream;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * The work and memory of one {@link PartitionSolver}, or of all on one member.
 *
 * @param explored the zones of its own states that it has expanded
 * @param busyNanos the time that it has spent on commands
 */
record WorkerStatistics(long explored, long operations, long busyNanos, long graphBytes, long zoneBytes) {
    static final WorkerStatistics ZERO = new WorkerStatistics(0, 0, 0, 0, 0);

    /** Adds up the work of two fixpoints, and keeps the memory of the larger. */
    WorkerStatistics plus(WorkerStatistics later) {
        WorkerStatistics larger = later.bytes() > bytes() ? later : this;
        return new WorkerStatistics(
                explored + later.explored,
                operations + later.operations,
                busyNanos + later.busyNanos,
                larger.graphBytes,
                larger.zoneBytes);
    }

    /** Adds up the work and the memory of two solvers. */
    WorkerStatistics beside(WorkerStatistics other) {
        return new WorkerStatistics(
                explored + other.explored,
                operations + other.operations,
                busyNanos + other.busyNanos,
                graphBytes + other.graphBytes,
                zoneBytes + other.zoneBytes);
    }

    long bytes() {
        return graphBytes + zoneBytes;
    }

    void writeTo(WordBuffer out) {
        LongStream.of(explored, operations, busyNanos, graphBytes, zoneBytes).forEach(out::writeLong);
    }

    static WorkerStatistics readFrom(WordBuffer in) {
        return new WorkerStatistics(in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }
}
