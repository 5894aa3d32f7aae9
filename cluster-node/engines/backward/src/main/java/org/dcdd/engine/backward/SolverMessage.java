package org.dcdd.engine.backward;

import org.dcdd.diagram.memory.WordBuffer;

/** Deltas or moving states on their way from one {@link PartitionSolver} to another. */
record SolverMessage(int sender, int receiver, WordBuffer contents) {
    WordBuffer encode() {
        WordBuffer out = new WordBuffer();
        out.writeInt(sender);
        out.writeInt(receiver);
        out.writeAll(contents);
        return out;
    }

    static SolverMessage decode(WordBuffer in) {
        return new SolverMessage(in.readInt(), in.readInt(), in);
    }
}
