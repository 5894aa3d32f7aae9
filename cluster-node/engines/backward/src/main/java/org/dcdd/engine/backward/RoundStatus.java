package org.dcdd.engine.backward;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Where a capsule stands after a round.
 *
 * @param reached whether it has found that an initial state reaches a spot
 * @param nextRank the least rank that it has work for, or has just made work for, or still owes a delta of
 * @param recipients the capsules to which it has sent a letter in this round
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
