package org.dcdd.engine.zones.search;

import org.dcdd.diagram.memory.WordBuffer;

/** The counters of some shards after a command, and the nodes that they report. Instances are reused. */
final class RoundResult {
    static final int NOTHING_WAITS = Integer.MAX_VALUE;

    long discreteStates;
    long exploredStates;
    long waitingStates;
    long prunedActions;

    /** The memory that counts against the budgets. */
    long bytes;

    /** The least rank of a waiting state. */
    int nextRank = NOTHING_WAITS;

    boolean needsCollection;
    boolean overBudget;

    /** The message for the user if some member has nearly used up its memory, and otherwise empty. */
    String shortage = "";
    /** The nodes that a filter has reported, each as its number, its packed discrete state and its packed zone. */
    final WordBuffer reportedNodes = new WordBuffer();
    /** The nodes whose expansion failed, in the same format. */
    final WordBuffer failures = new WordBuffer();

    /** The numbers of taken edges that were not reported before. */
    final WordBuffer takenEdges = new WordBuffer();

    final LivenessCounts liveness = new LivenessCounts();

    private final WordBuffer[] lists = {reportedNodes, failures, takenEdges};

    void clear() {
        discreteStates = 0;
        exploredStates = 0;
        waitingStates = 0;
        prunedActions = 0;
        bytes = 0;
        nextRank = NOTHING_WAITS;
        needsCollection = false;
        overBudget = false;
        shortage = "";
        reportedNodes.clear();
        failures.clear();
        takenEdges.clear();
        liveness.clear();
    }

    void writeTo(WordBuffer buffer) {
        buffer.writeLong(discreteStates);
        buffer.writeLong(exploredStates);
        buffer.writeLong(waitingStates);
        buffer.writeLong(prunedActions);
        buffer.writeLong(bytes);
        buffer.writeInt(nextRank);
        buffer.writeBoolean(needsCollection);
        buffer.writeBoolean(overBudget);
        buffer.writeString(shortage);
        liveness.writeTo(buffer);
        for (WordBuffer nodes : lists) {
            buffer.writeInt(nodes.size());
            buffer.writeAll(nodes);
        }
    }

    /** Adds a serialised result of further shards to this one. */
    void addFrom(WordBuffer buffer) {
        discreteStates += buffer.readLong();
        exploredStates += buffer.readLong();
        waitingStates += buffer.readLong();
        prunedActions += buffer.readLong();
        bytes += buffer.readLong();
        nextRank = Math.min(nextRank, buffer.readInt());
        needsCollection |= buffer.readBoolean();
        overBudget |= buffer.readBoolean();
        String otherShortage = buffer.readString();
        shortage = shortage.isEmpty() ? otherShortage : shortage;
        liveness.addFrom(buffer);
        for (WordBuffer nodes : lists) {
            int words = buffer.readInt();
            nodes.write(buffer, buffer.skip(words), words);
        }
    }
}
