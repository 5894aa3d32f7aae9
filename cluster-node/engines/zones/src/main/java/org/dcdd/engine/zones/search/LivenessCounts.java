package org.dcdd.engine.zones.search;

import org.dcdd.diagram.memory.WordBuffer;

/** The part of a {@link RoundResult} that describes liveness searches. Instances are reused. */
final class LivenessCounts {
    // Of all queries.
    long exploredStates;
    long startWords;

    // Of the query that the command was for.
    long discreteStates;
    long openNodes;
    long coveredNodes;

    /** The starts and the uncovered nodes that have not been expanded. */
    long unexpanded;

    long unsentMessages;

    /** The expanded states in which a run can idle, is time-locked or faults. */
    long ends;

    void clear() {
        exploredStates = 0;
        startWords = 0;
        discreteStates = 0;
        openNodes = 0;
        coveredNodes = 0;
        unexpanded = 0;
        unsentMessages = 0;
        ends = 0;
    }

    void writeTo(WordBuffer buffer) {
        buffer.writeLong(exploredStates);
        buffer.writeLong(startWords);
        buffer.writeLong(discreteStates);
        buffer.writeLong(openNodes);
        buffer.writeLong(coveredNodes);
        buffer.writeLong(unexpanded);
        buffer.writeLong(unsentMessages);
        buffer.writeLong(ends);
    }

    void addFrom(WordBuffer buffer) {
        exploredStates += buffer.readLong();
        startWords += buffer.readLong();
        discreteStates += buffer.readLong();
        openNodes += buffer.readLong();
        coveredNodes += buffer.readLong();
        unexpanded += buffer.readLong();
        unsentMessages += buffer.readLong();
        ends += buffer.readLong();
    }
}
