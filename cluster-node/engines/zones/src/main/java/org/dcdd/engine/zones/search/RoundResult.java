package org.dcdd.engine.zones.search;

import org.dcdd.diagram.memory.WordBuffer;

/** Where some shards stand after an order, and what they have seen in carrying it out. It is reused. */
final class RoundResult {
    static final int NOTHING_WAITS = Integer.MAX_VALUE;

    long discreteStates;
    long exploredStates;
    long waitingStates;

    /** All that counts against the budgets. */
    long bytes;

    /** The least rank of a waiting state. */
    int nextRank = NOTHING_WAITS;

    boolean wantsTidying;
    boolean overBudget;

    /** Empty unless some shards have nearly used up their memory. */
    String shortage = "";
    /** The nodes that a lookout has picked out: each with its discrete state and its zone, both packed. */
    final WordBuffer sightings = new WordBuffer();
    /** Likewise, those whose expansion failed. */
    final WordBuffer failures = new WordBuffer();

    /** The numbers of moves that were not reported before. */
    final WordBuffer takenMoves = new WordBuffer();

    private final WordBuffer[] lists = {sightings, failures, takenMoves};

    void clear() {
        discreteStates = 0;
        exploredStates = 0;
        waitingStates = 0;
        bytes = 0;
        nextRank = NOTHING_WAITS;
        wantsTidying = false;
        overBudget = false;
        shortage = "";
        sightings.clear();
        failures.clear();
        takenMoves.clear();
    }

    void writeTo(WordBuffer batch) {
        batch.writeLong(discreteStates);
        batch.writeLong(exploredStates);
        batch.writeLong(waitingStates);
        batch.writeLong(bytes);
        batch.writeInt(nextRank);
        batch.writeBoolean(wantsTidying);
        batch.writeBoolean(overBudget);
        batch.writeString(shortage);
        for (WordBuffer nodes : lists) {
            batch.writeInt(nodes.size());
            batch.writeAll(nodes);
        }
    }

    /** Takes in the report of further shards. */
    void addFrom(WordBuffer batch) {
        discreteStates += batch.readLong();
        exploredStates += batch.readLong();
        waitingStates += batch.readLong();
        bytes += batch.readLong();
        nextRank = Math.min(nextRank, batch.readInt());
        wantsTidying |= batch.readBoolean();
        overBudget |= batch.readBoolean();
        String theirs = batch.readString();
        shortage = shortage.isEmpty() ? theirs : shortage;
        for (WordBuffer nodes : lists) {
            int words = batch.readInt();
            nodes.write(batch, batch.skip(words), words);
        }
    }
}
