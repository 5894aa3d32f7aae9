package org.dcdd.engine.backward;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * A {@link PartitionSolver}'s report after one round of a backward fixpoint.
 *
 * @param reached whether it has found that an initial state reaches a target zone
 * @param nextRank the least rank of its pending entries, its unsent deltas, and the work that its sent deltas cause
 * @param recipients the solvers to which it has sent a message in this round
 */
record RoundStatus(boolean reached, int nextRank, List<Integer> recipients, long waiting, WorkerStatistics statistics) {
    void writeTo(WordBuffer out) {
        out.writeBoolean(reached);
        out.writeInt(nextRank);
        out.writeList(recipients, out::writeInt);
        out.writeLong(waiting);
        statistics.writeTo(out);
    }

    static RoundStatus readFrom(WordBuffer in) {
        return new RoundStatus(
                in.readBoolean(), in.readInt(), in.readList(in::readInt), in.readLong(), WorkerStatistics.readFrom(in));
    }
}
