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

    boolean needsCollection;
    boolean overBudget;

    /** Empty unless some shards have nearly used up their memory. */
    String shortage = "";
    /** The nodes that a lookout has picked out: each with its discrete state and its zone, both packed. */
    final WordBuffer reportedNodes = new WordBuffer();
    /** Likewise, those whose expansion failed. */
    final WordBuffer failures = new WordBuffer();

    /** The numbers of moves that were not reported before. */
    final WordBuffer takenEdges = new WordBuffer();

    private final WordBuffer[] lists = {reportedNodes, failures, takenEdges};

    void clear() {
        discreteStates = 0;
        exploredStates = 0;
        waitingStates = 0;
        bytes = 0;
        nextRank = NOTHING_WAITS;
        needsCollection = false;
        overBudget = false;
        shortage = "";
        reportedNodes.clear();
        failures.clear();
        takenEdges.clear();
    }

    void writeTo(WordBuffer buffer) {
        buffer.writeLong(discreteStates);
        buffer.writeLong(exploredStates);
        buffer.writeLong(waitingStates);
        buffer.writeLong(bytes);
        buffer.writeInt(nextRank);
        buffer.writeBoolean(needsCollection);
        buffer.writeBoolean(overBudget);
        buffer.writeString(shortage);
        for (WordBuffer nodes : lists) {
            buffer.writeInt(nodes.size());
            buffer.writeAll(nodes);
        }
    }

    /** Takes in the report of further shards. */
    void addFrom(WordBuffer buffer) {
        discreteStates += buffer.readLong();
        exploredStates += buffer.readLong();
        waitingStates += buffer.readLong();
        bytes += buffer.readLong();
        nextRank = Math.min(nextRank, buffer.readInt());
        needsCollection |= buffer.readBoolean();
        overBudget |= buffer.readBoolean();
        String otherShortage = buffer.readString();
        shortage = shortage.isEmpty() ? otherShortage : shortage;
        for (WordBuffer nodes : lists) {
            int words = buffer.readInt();
            nodes.write(buffer, buffer.skip(words), words);
        }
    }
}
