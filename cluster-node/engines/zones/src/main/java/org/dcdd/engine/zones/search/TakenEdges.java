package org.dcdd.engine.zones.search;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;

/** The moves that one shard has seen taken. It reports each once. */
final class TakenEdges {
    private final boolean[] taken;
    private final WordBuffer unreported = new WordBuffer();

    TakenEdges(CompiledNetwork program) {
        taken = new boolean[program.moveCount()];
    }

    void note(List<CompiledEdge> moves) {
        for (int at = 0; at < moves.size(); at++) {
            int number = moves.get(at).number();
            if (!taken[number]) {
                taken[number] = true;
                unreported.writeInt(number);
            }
        }
    }

    void addTo(RoundResult report) {
        report.takenMoves.writeAll(unreported);
        unreported.clear();
    }
}
