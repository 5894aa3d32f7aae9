package org.dcdd.checker.backward;

import java.util.List;
import org.dcdd.diagram.memory.Batch;

/**
 * Where a capsule stands after a round.
 *
 * @param reached whether it has found that an initial state reaches a spot
 * @param nextRank the least rank that it has work for, or has just made work for, or still owes a delta of
 * @param addressees the capsules to which it has sent a letter in this round
 */
record Standing(boolean reached, int nextRank, List<Integer> addressees, long waiting, Account account) {
    void writeTo(Batch out) {
        out.writeBoolean(reached);
        out.writeInt(nextRank);
        out.writeList(addressees, out::writeInt);
        out.writeLong(waiting);
        account.writeTo(out);
    }

    static Standing readFrom(Batch in) {
        return new Standing(
                in.readBoolean(), in.readInt(), in.readList(in::readInt), in.readLong(), Account.readFrom(in));
    }
}
